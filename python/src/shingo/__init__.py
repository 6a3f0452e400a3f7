"""Train and test traffic signal controllers under real radios and faults.

The names in `__all__` are the public ones, and docs/python.md describes them.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._commands import chaos, compare, run
from ._errors import BadInputError, RunFailedError, ShingoError
from ._tables import read_csv

if TYPE_CHECKING:
    from ._parallel import ParallelEnv, parallel_env
    from ._serve import serve
    from ._single import SingleEnv, single_env
else:
    # NumPy and Gymnasium are slow to import, and the `shingo` command needs neither.
    _MODULES = {
        "ParallelEnv": "._parallel",
        "parallel_env": "._parallel",
        "SingleEnv": "._single",
        "single_env": "._single",
        "serve": "._serve",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULES:
            raise AttributeError(f"module 'shingo' has no attribute {name!r}")
        return getattr(import_module(_MODULES[name], __name__), name)

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "BadInputError",
    "ParallelEnv",
    "RunFailedError",
    "ShingoError",
    "SingleEnv",
    "chaos",
    "compare",
    "parallel_env",
    "read_csv",
    "run",
    "serve",
    "single_env",
]
