"""The guideline on arrays. Nothing here opens a file or knows a coordinate."""
