"""Dropped files. Each drop gets a new folder, which the config names only once all has come."""

import re
import shutil
from datetime import date
from itertools import count
from pathlib import Path
from typing import IO

from liqmap.app.guards import is_inside
from liqmap.errors import InputError
from liqmap.language import msg

MOST_BYTES = 2 << 30
DROPS = Path("data/added")
# What Windows cannot have in a name, or takes for a device, a drive or a stream
_UNFIT = re.compile(
    r'.*[\x00-\x1f<>:"\\|?*].*|.*[. ]|(con|prn|aux|nul|com\d|lpt\d) *(\..*)?|', re.I | re.S
)
_LONGEST_NAME_BYTES = 255
# Only these take files, so that no request can add to an input that the config names.
_open: dict[str, Path] = {}


def begin_drop(key: str) -> str:
    """Make the folder, and give its name."""
    if not is_inside(DROPS, Path()):
        raise InputError(
            msg("'{path}' is a link that leads out of the project; name the files' folder", DROPS)
        )
    DROPS.mkdir(parents=True, exist_ok=True)
    for number in count(1):
        folder = DROPS / f"{key}_{date.today():%Y%m%d}_{number}"
        try:
            folder.mkdir()
        except FileExistsError:
            continue
        break
    _open[folder.name] = folder.resolve()
    return folder.name


def _folder_of(drop: str) -> Path:
    folder = DROPS / drop
    if drop not in _open or _open[drop] != folder.resolve():
        raise InputError(msg("this drop has ended; drop the files again"))
    return folder


def take_file(drop: str, name: str, content: IO[bytes]) -> None:
    """`name` has slashes where a folder was dropped."""
    folder, parts = _folder_of(drop), name.split("/")
    path = folder.joinpath(*parts)
    is_long = any(len(part.encode(errors="replace")) > _LONGEST_NAME_BYTES for part in parts)
    if is_long or any(map(_UNFIT.fullmatch, parts)) or not is_inside(path, folder):
        raise InputError(
            msg("'{name}' cannot be a file's name; rename it, and drop it again", name)
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        copy = path.open("xb")
    except FileExistsError as error:
        raise InputError(
            msg("two of the files are named '{name}'; drop them one after the other", name)
        ) from error
    try:
        with copy:
            shutil.copyfileobj(content, copy)
    except BaseException:
        path.unlink()
        raise


def dropped(drop: str) -> Path:
    """What the config should name: the one file or folder that came, or else the drop's folder."""
    entries = list((folder := _folder_of(drop)).iterdir())
    return entries[0] if len(entries) == 1 else folder


def end_drop(drop: str, is_kept: bool) -> None:
    """The copies of a drop that is not kept are removed."""
    folder = _folder_of(drop)
    del _open[drop]
    if not is_kept:
        shutil.rmtree(folder, ignore_errors=True)
