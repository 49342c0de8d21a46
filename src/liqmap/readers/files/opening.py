"""The bytes of listed files."""

import tempfile
import zipfile
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO

from liqmap.errors import InputError
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.readers.files.sources import Source, zip_members
from liqmap.readers.files.zips import ZIP_ERRORS, unpack, zip_problem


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

    def blocks(self, source: Source) -> Iterator[bytes]:
        """A source's bytes, a bounded block at a time."""
        try:
            if source.member is None:
                with open(source.path, "rb") as stream:
                    yield from iter(lambda: stream.read(limits.MEGABYTE), b"")
            else:
                yield from unpack(self._inner_zip or self._zip(source.path), source.member)
        except ZIP_ERRORS as error:
            is_on_disk = isinstance(error, OSError) and (source.member is None or error.filename)
            cause = msg("cannot be opened: {error}", error) if is_on_disk else zip_problem(error)
            raise OpeningError(cause) from error

    def _zip(self, path: str) -> IO[bytes]:
        if path not in self._last_zip:
            self.close()
            self._last_zip.clear()
            self._last_zip[path] = self.enter_context(open(path, "rb"))  # noqa: SIM115
        return self._last_zip[path]


def can_be_read(source: Source) -> bool:
    """Whether all of a source's bytes can be had now."""
    with suppress(OpeningError), Opener() as opener:
        deque(opener.blocks(source), maxlen=0)
        return True
    return False


def contents(
    sources: list[Source], names: set[str], inner_zip: IO[bytes] | None = None
) -> Iterator[tuple[str, bytes]]:
    """The name and bytes of some files that were read before, even from a zip within a zip."""
    with Opener(inner_zip) as opener:
        for source in sources:
            if source.name in names:
                yield source.name, b"".join(opener.blocks(source))
            elif source.kind == "zip" and any(n.startswith(f"{source.name}/") for n in names):
                with unpacked_zip(source, opener) as (members, copy):
                    yield from contents(members, names, copy)


@contextmanager
def unpacked_zip(source: Source, opener: Opener) -> Iterator[tuple[list[Source], IO[bytes]]]:
    """The members of a zip that lies within a zip, and a copy of it to open them from."""
    with tempfile.SpooledTemporaryFile(64 * limits.MEGABYTE) as copy:
        for block in opener.blocks(source):
            copy.write(block)
        try:
            with zipfile.ZipFile(copy) as archive:
                members = zip_members(archive, source)
        except ZIP_ERRORS as error:
            raise InputError(zip_problem(error)) from error
        yield members, copy
