"""The `shingo` command."""

import os
import subprocess
import sys

from ._errors import ShingoError
from ._launcher import launcher


def main() -> int:
    try:
        command = launcher() + sys.argv[1:]
    except ShingoError as error:
        print(f"shingo: {error}", file=sys.stderr)
        return 2
    if os.name == "posix":
        # Java takes this process's place, so that signals and the exit status are its own.
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main())
