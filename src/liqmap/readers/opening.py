"""The bytes of listed files."""

import os
import shutil
from contextlib import ExitStack, suppress
from typing import IO

from liqmap.errors import InputError
from liqmap.readers.formats import LOG_FORMATS
from liqmap.readers.sources import Source
from liqmap.readers.zips import ZIP_ERRORS, open_member, zip_problem


class OpeningError(InputError):
    """A file's bytes cannot be had. Unlike a fault in its content, that may pass."""


class Opener(ExitStack):
    """Opens sources, keeping the last zip open for its next member.

    `inner_zip` is the unpacked zip whose members are to be opened, if they are not on disk.
    """

    def __init__(self, inner_zip: IO[bytes] | None = None) -> None:
        super().__init__()
        self._inner_zip = inner_zip
        self._last_zip: dict[str, IO[bytes]] = {}

    def _open(self, source: Source) -> IO[bytes]:
        if source.member is None:
            return open(source.path, "rb")
        if self._inner_zip is None and source.path not in self._last_zip:
            self.close()
            self._last_zip.clear()
            self._last_zip[source.path] = self.enter_context(open(source.path, "rb"))  # noqa: SIM115
        return open_member(self._inner_zip or self._last_zip[source.path], source.member)

    def read(self, source: Source) -> bytes:
        """A log file's bytes."""
        try:
            with self._open(source) as stream:
                # A bound here too, as a zip's header can understate a member's size.
                return stream.read(LOG_FORMATS[source.kind].most_bytes if source.member else -1)
        except ZIP_ERRORS as error:
            raise _opening_error(source, error) from error

    def copy(self, source: Source, target: IO[bytes]) -> None:
        """Write out a source of any size."""
        try:
            with self._open(source) as stream:
                shutil.copyfileobj(stream, target)
        except ZIP_ERRORS as error:
            raise _opening_error(source, error) from error


def can_be_read(source: Source) -> bool:
    """Whether all of a source's bytes can be had now."""
    with suppress(OpeningError), Opener() as opener, open(os.devnull, "wb") as nowhere:
        opener.copy(source, nowhere)
        return True
    return False


def _opening_error(source: Source, error: Exception) -> OpeningError:
    is_on_disk = isinstance(error, OSError) and (source.member is None or error.filename)
    return OpeningError(f"cannot be opened: {error}" if is_on_disk else zip_problem(error))
