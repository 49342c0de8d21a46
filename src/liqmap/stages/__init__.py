"""What each rule of the workflow does: read its inputs, call the library, write its outputs."""
