"""Turns a call's arguments into Shingo's command line."""

import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from ._errors import BadInputError

#: `grid:RxC`, a file, or the several files that `shingo import` takes.
Scenario = str | os.PathLike[str] | Sequence[str | os.PathLike[str]]

_PACKAGE = Path(__file__).resolve().parent

# False gives no flag, so for these it would leave on what the user meant to turn off.
_ON_BY_DEFAULT = ("intent", "sharing", "actuated_detectors")


def launcher() -> list[str]:
    """The wheel's own launcher, or the checkout's if the package is used from its source."""
    release = _PACKAGE / "_release/bin"
    if release.is_dir():
        windows = os.name == "nt"
        return [str(release / "shingo.cmd")] if windows else ["/bin/sh", str(release / "shingo")]
    checkout = _PACKAGE.parents[2]
    if (checkout / "deploy/pom.xml").is_file():
        return [str(checkout / "shingo")]
    raise BadInputError(f"{_PACKAGE}: this package has no jars. Install it again from a wheel.")


def arguments(command: str, scenario: Scenario, keywords: Mapping[str, object]) -> list[str]:
    names: Sequence[str | os.PathLike[str]]
    names = [scenario] if isinstance(scenario, (str, os.PathLike)) else scenario
    words = [command]
    for name in (os.fspath(one) for one in names):
        words.append(os.path.join(os.curdir, name) if name.startswith("-") else name)
    for keyword, value in keywords.items():
        if keyword in _ON_BY_DEFAULT:
            raise BadInputError(f"{keyword} is no keyword. To turn it off, give no_{keyword}=True.")
        words += _flags("--" + keyword.replace("_", "-"), value)
    return words


def _listed(flag: str, value: object) -> object:
    """A sweep's values may be a list, as in `sweep={"loss": [0, 0.5]}`."""
    if flag == "--sweep" and isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(str(each) for each in value)
    return value


def _flags(flag: str, value: object) -> list[str]:
    if value is None or value is False:
        return []
    if value is True:
        return [flag]
    if isinstance(value, Mapping):
        return [f"{flag}={key}={_listed(flag, each)}" for key, each in value.items()]
    if isinstance(value, os.PathLike):
        return [f"{flag}={os.fspath(value)}"]
    if isinstance(value, Iterable) and not isinstance(value, str):
        flags = [word for each in value for word in _flags(flag, each)]
        if not flags and flag in ("--seeds", "--controllers", "--agents"):
            raise BadInputError(f"{flag} is empty. Give at least one.")
        return flags
    if isinstance(value, float) and value.is_integer():
        return [f"{flag}={int(value)}"]
    return [f"{flag}={value}"]
