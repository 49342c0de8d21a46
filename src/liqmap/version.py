"""The versions of the program and of what it stores."""

__version__ = "0.3.0"

# Raise this, and add a migration, when stored files change in a way that an older liqmap would
# misread. Format 2 has config keys and flags that format 1 lacks, `not_for_publication` among
# them, and format 3 has more. Neither drops or renames anything, so none needs a migration.
FORMAT_VERSION = 3
