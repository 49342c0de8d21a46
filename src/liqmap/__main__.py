"""`python -m liqmap` is the `liqmap` command."""

import os
import sys

if __name__ == "__main__":
    # `-m` puts the project's folder first, where a `select.py` would replace Python's own.
    if sys.path[0] == os.getcwd():
        del sys.path[0]
    from liqmap.cli import main

    main()
