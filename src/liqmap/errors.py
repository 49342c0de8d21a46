"""Errors that are the user's to mend: each is shown as a message, never as a traceback."""

import difflib
import errno
import warnings
from collections.abc import Iterable

from liqmap.language import message_of, msg


class LiqmapError(Exception):
    """The work cannot be done."""

    exit_status = 1


class InputError(LiqmapError):
    """An input cannot be read as it stands."""


class ConfigError(LiqmapError):
    """The config or the command line is wrong."""

    exit_status = 2


class LiqmapWarning(UserWarning):
    """The work goes on, but the user should know."""


def suggestion(wrong: str, choices: Iterable[str]) -> str:
    """The end of a message that offers the choice nearest to `wrong`, if any is near."""
    nearest = difflib.get_close_matches(wrong, list(choices), n=1, cutoff=0.5)
    return msg("; did you mean '{nearest}'?", nearest[0]) if nearest else ""


def explained(error: Exception) -> str:
    """An error's message; for the system's commonest, with what to do about it."""
    if not isinstance(error, OSError):
        return message_of(error)
    path = error.filename2 or error.filename
    match error.errno:
        case errno.ENOSPC | errno.EDQUOT:
            return msg("the disk is full; make room and try again ({error})", error)
        case errno.EACCES | errno.EPERM | errno.EROFS if path:
            return msg(
                "'{path}' is open in another program or barred to you; check its permissions", path
            )
        case errno.ENOENT if path:
            return msg("'{path}' does not exist", path)
        case errno.EISDIR if path:
            return msg("'{path}' is a folder, where a file is needed", path)
        case errno.ENOTDIR | errno.EEXIST if path:
            return msg("a file stands where the folder of '{path}' is needed", path)
    return message_of(error)


def warn_user(message: str) -> None:
    """Raise a `LiqmapWarning` from the caller's line."""
    warnings.warn(message, LiqmapWarning, stacklevel=2)
