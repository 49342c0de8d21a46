"""`python -m liqmap` is the `liqmap` command."""

from liqmap.cli import main

if __name__ == "__main__":
    main()
