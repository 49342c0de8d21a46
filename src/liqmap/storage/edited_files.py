"""Editing a text file that its owner edits too."""

import codecs
import errno
import hashlib
import os
import shutil
import tempfile
from collections.abc import Callable
from pathlib import Path

import filelock

from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.storage.whole_files import whole_file
from liqmap.text import decode

_MARKED = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


class ChangedMeanwhileError(LiqmapError):
    """An edit was meant for a value that somebody has changed since."""

    @classmethod
    def of(cls, path: Path) -> "ChangedMeanwhileError":
        """For the file that holds the value."""
        return cls(
            msg(
                "this was changed meanwhile, in another tab or in '{path}' itself, so your edit "
                "is not saved. Look at the present value, and edit it again if need be",
                path,
            )
        )


def edit_text(path: Path, edited: Callable[[str], str]) -> None:
    """Replace the file, whole or not at all, keeping its encoding, its mode and any link to it."""
    target = path.resolve()
    key = hashlib.sha256(os.fsencode(target) + os.fsencode(Path.home())).hexdigest()[:16]
    with filelock.FileLock(Path(tempfile.gettempdir(), f"liqmap-{key}.lock")):
        content = target.read_bytes()
        text = decode(content)
        if (new := edited(text)) == text:
            return
        if not target.stat().st_mode & 0o200:
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
        with whole_file(target) as partial:
            partial.write_bytes(_encoded(new, content))
            shutil.copymode(target, partial)
            # An editor heeds no lock.
            if target.read_bytes() != content:
                raise ChangedMeanwhileError.of(path)


def _encoded(text: str, like: bytes) -> bytes:
    for mark, encoding in _MARKED:
        if like.startswith(mark):
            return mark + text.encode(encoding)
    try:
        like.decode("utf-8")
    except UnicodeDecodeError:
        if (old := text.encode("cp932", "replace")).decode("cp932") == text:
            return old
    else:
        if text.isascii() or not like.isascii():
            return text.encode()
    # Excel and older Notepads need the mark to see that the file is now UTF-8.
    return text.encode("utf-8-sig")
