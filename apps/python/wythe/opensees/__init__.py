"""OpenSeesPy's commands, on Wythe's engine: `import wythe.opensees as ops`.

The functions here act on one shared model, as OpenSeesPy's do. A `Session` has the same commands as
methods, and a model of its own. docs/opensees.md lists what is supported, and what differs.
"""

from typing import Any

from wythe import _core
from wythe._errors import Error, InputError
from wythe.opensees._analysing import Analysing
from wythe.opensees._housekeeping import Housekeeping
from wythe.opensees._modelling import Modelling
from wythe.opensees._querying import Querying

OpenSeesError = Error


class Session(Modelling, Analysing, Querying, Housekeeping):
    """An independent model. Sessions can run side by side on threads."""


class _UnsupportedCommandError(InputError, AttributeError):
    pass


_shared = Session()
_COMMANDS = {name: getattr(_shared, name) for name in dir(Session) if not name.startswith("_")}
globals().update(_COMMANDS)
__all__ = ["OpenSeesError", "Session"]
__all__.extend(_COMMANDS)


def __getattr__(name: str) -> Any:
    hint = _core.unknown_name("command", name, list(_COMMANDS)).partition("; did you mean ")[2]
    raise _UnsupportedCommandError(
        f"Wythe does not support the command '{name}'" + (f"; did you mean {hint}" if hint else "")
    )
