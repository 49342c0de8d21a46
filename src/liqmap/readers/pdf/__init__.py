"""Log sheets (柱状図) in PDFs that have a text layer. A sheet that is in doubt is rejected."""
