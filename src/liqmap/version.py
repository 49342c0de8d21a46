"""The versions of the program and of what it stores."""

__version__ = "0.1.0"

# Raise this, and add a migration, when stored tables change their meaning or lose a column.
FORMAT_VERSION = 1
