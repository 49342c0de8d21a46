"""Members of zips: their names, and their bytes without listing the zip again."""

import struct
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, NamedTuple, cast

from isal import isal_zlib

from liqmap.language import msg

ZIP_ERRORS = (
    zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError,
    OverflowError, cast(type[Exception], isal_zlib.error),
)  # fmt: skip
_UTF8_NAME_FLAG = 0x800
# Deflate can unpack a block to a thousand times this.
_BLOCK_BYTES = 1 << 16
# The mark, and the lengths of the name and the extra field (PKWARE's APPNOTE, 4.3.7)
_LOCAL_HEADER = struct.Struct("<4s22xHH")


class Member(NamedTuple):
    """Where a file lies in its zip, under the names that `zipfile.ZipInfo` has for it."""

    header_offset: int
    compress_type: int
    compress_size: int
    file_size: int
    CRC: int

    @classmethod
    def of(cls, entry: zipfile.ZipInfo) -> "Member":
        """The place of a listed entry."""
        return cls(
            entry.header_offset,
            entry.compress_type,
            entry.compress_size,
            entry.file_size,
            entry.CRC,
        )


def unpack(archive: IO[bytes], member: Member) -> Iterator[bytes]:
    """A stored or deflated member, block by block, and never more than its stated size.

    `ZipFile` would first list every member, in every job and worker, and unpacks at a third of
    this speed. The CRC also shows a zip that was replaced after it was listed.
    """
    archive.seek(member.header_offset)
    header = archive.read(_LOCAL_HEADER.size).ljust(_LOCAL_HEADER.size)
    mark, name_bytes, extra_bytes = _LOCAL_HEADER.unpack(header)
    if mark != b"PK\x03\x04":
        raise zipfile.BadZipFile(msg("a file is not where the zip's list says"))
    archive.read(name_bytes + extra_bytes)
    inflater = isal_zlib.decompressobj(-isal_zlib.MAX_WBITS)
    unread, room, crc = member.compress_size, member.file_size, 0
    while room >= 0 and not inflater.eof and (block := archive.read(min(unread, _BLOCK_BYTES))):
        unread -= len(block)
        block = inflater.decompress(block, room + 1) if member.compress_type else block
        room, crc = room - len(block), isal_zlib.crc32(block, crc)
        yield block
    if room or crc != member.CRC:
        raise zipfile.BadZipFile(msg("a file's size or CRC is not as listed"))


def member_name(entry: zipfile.ZipInfo) -> str:
    """A member's path; Windows writes it in CP932 and does not say so."""
    name = entry.orig_filename
    if not entry.flag_bits & _UTF8_NAME_FLAG and not name.isascii():
        name = name_text(name.encode("cp437"))
    return name.replace("\\", "/")


def name_text(name: bytes) -> str:
    """A file's name from its bytes: UTF-8, or else CP932."""
    with suppress(UnicodeDecodeError):
        return name.decode("utf-8")
    return name.decode("cp932", "replace")


def zip_problem(error: Exception) -> str:
    """Why a zip cannot be read."""
    return msg("the zip is damaged or cut off ({error})", msg(str(error)))
