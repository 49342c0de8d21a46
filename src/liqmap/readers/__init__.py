"""Files in; ground tables or map layers out. One module a format."""
