"""`python -m evacplan`."""

import sys

from evacplan.cli import main

if __name__ == "__main__":
    sys.exit(main())
