"""Every file under the paths that a user names, on disk or in a zip."""

import os
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from liqmap.language import msg, packed
from liqmap.readers import limits
from liqmap.readers.files.deliveries import pdfs_with_xml
from liqmap.readers.files.zips import ZIP_ERRORS, Member, member_name, name_text, zip_problem
from liqmap.readers.formats import LOG_FORMATS

BESIDE_XML = "beside_xml"
_KINDS = {".zip": "zip"} | {
    suffix: kind for kind, form in LOG_FORMATS.items() for suffix in form.suffixes
}
_SIZE_LIMITS = {"zip": limits.INNER_ZIP_BYTES} | {
    kind: form.most_bytes for kind, form in LOG_FORMATS.items()
}
_JOINED_KINDS = {kind for kind, form in LOG_FORMATS.items() if form.is_joined}


class Source(NamedTuple):
    """One file. `name` is its path, continued by the member's path inside a zip."""

    name: str
    kind: str  # a key of `LOG_FORMATS`, `BESIDE_XML`, zip or other
    path: str
    member: Member | None = None
    # Changes when the content does.
    signature: str = ""
    # A `packed` message, as listings go to the jobs in JSON
    problem: str = ""
    # For a zip inside a zip: how many bytes it may unpack to.
    allowance: int = 0

    @property
    def unit(self) -> str:
        """Files with the same unit are read together."""
        is_joined = self.kind in _JOINED_KINDS
        return f"{self.name.rpartition('/')[0]}/*.{self.kind}" if is_joined else self.name


def list_sources(paths: Iterable[Path]) -> list[Source]:
    """The files under the paths, each once, in order of name."""
    found: dict[str, Source] = {}
    for given in sorted(paths):
        for real_path, source in _on_disk(str(given), os.path.realpath(given), set(), named=True):
            found.setdefault(real_path, source)
    sources = []
    for source in found.values():
        if source.kind != "zip" or source.problem:
            sources.append(source)
            continue
        try:
            with zipfile.ZipFile(source.path) as archive:
                size = Path(source.path).stat().st_size
                allowance = max(limits.ZIP_FLOOR_BYTES, limits.ZIP_RATIO * size)
                sources += zip_members(archive, source._replace(allowance=allowance))
        except ZIP_ERRORS as error:
            sources.append(source._replace(problem=packed(zip_problem(error))))
    return sorted(_passing_over_pdfs(sources), key=lambda source: source.name)


def _passing_over_pdfs(sources: list[Source]) -> list[Source]:
    pdfs = [source.name for source in sources if source.kind == "pdf"]
    if not pdfs:
        return sources
    needless = pdfs_with_xml(pdfs, [source.name for source in sources if source.kind == "xml"])
    return [s._replace(kind=BESIDE_XML, problem="") if s.name in needless else s for s in sources]


def shown_path(path: str) -> str:
    """A path as `source` gives it: with slashes, and readable if unzipped with CP932 names."""
    parts = os.fsencode(path).replace(os.sep.encode(), b"/").split(b"/")
    return "/".join(name_text(part) for part in parts)


def _on_disk(
    path: str, real_path: str, visited: set[str], named: bool = False
) -> Iterator[tuple[str, Source]]:
    shown = shown_path(path)
    try:
        if os.path.isdir(path):
            if real_path in visited:
                return
            visited.add(real_path)
            for entry in sorted(os.scandir(path), key=lambda entry: entry.name):
                # Hidden folders hold tools' state, liqmap's own among them.
                if entry.name.startswith(".") and entry.is_dir():
                    continue
                real = os.path.join(real_path, entry.name)
                real = os.path.realpath(real) if entry.is_symlink() else real
                yield from _on_disk(entry.path, real, visited)
            return
        status = os.stat(path)
    except OSError as error:
        problem = packed(msg("cannot be opened: {error}", msg(str(error.strerror))))
        yield real_path, Source(shown, "other", path, problem=problem)
        return
    kind = _kind(shown) if os.path.isfile(path) else "other"
    if named and kind == "other" and os.path.isfile(path):
        kind = _kind_by_content(path)
    # ctime too: a copy that keeps its original's date must still be noticed.
    signature = f"{status.st_size}:{status.st_mtime_ns}:{status.st_ctime_ns}"
    problem = "" if kind == "zip" else _size_problem(kind, status.st_size)
    yield real_path, Source(shown, kind, path, signature=signature, problem=packed(problem))


def zip_members(archive: zipfile.ZipFile, outer: Source) -> list[Source]:
    """The members of an open zip, or the zip alone, with a problem, if it must be refused."""
    members, seen, inner_bytes = [], set(), 0
    for index, entry in enumerate(archive.infolist()):
        name = f"{outer.name}/{member_name(entry)}"
        if name.endswith("/"):
            continue
        if name in seen:
            name = f"{outer.name}/({index})/{member_name(entry)}"
        seen.add(name)
        kind = _kind(name)
        problem = _size_problem(kind, entry.file_size)
        if kind != "other" and entry.flag_bits & 1:
            problem = msg("protected by a password; unpack it first")
        elif kind != "other" and entry.compress_type not in (
            zipfile.ZIP_STORED,
            zipfile.ZIP_DEFLATED,
        ):
            problem = msg("compressed by a method other than Deflate; unpack it first")
        signature = f"{entry.file_size}:{entry.CRC}"
        members.append(Source(name, kind, outer.path, Member.of(entry), signature, packed(problem)))
        inner_bytes += entry.compress_size if kind == "zip" else 0
    if not members:
        return [outer._replace(problem=packed(msg("the zip holds no file")))]
    members = _passing_over_pdfs(members)
    opened = (m.member for m in members if m.kind in _SIZE_LIMITS and not m.problem)
    unpacked = sum(member.file_size for member in opened if member)
    if unpacked > outer.allowance:
        problem = msg(
            "unpacks to {unpacked:,} MB, over the limit of {allowance:,} MB for a zip of its size; "
            "if you trust it, unpack it first",
            unpacked // limits.MEGABYTE,
            outer.allowance // limits.MEGABYTE,
        )
        return [outer._replace(problem=packed(problem))]
    # Inner zips share their parent's allowance, so nesting cannot multiply it.
    share = outer.allowance / max(inner_bytes, 1)
    return [
        m._replace(allowance=int(share * m.member.compress_size))
        if m.kind == "zip" and m.member
        else m
        for m in members
    ]


def _kind(name: str) -> str:
    file_name = name.rpartition("/")[2].lower()
    # Resource forks from macOS, and the lock files of an open workbook
    if file_name.startswith(("._", "~$")):
        return "other"
    return _KINDS.get(file_name[file_name.rfind(".") :], "other")


def _kind_by_content(path: str) -> str:
    with suppress(OSError), open(path, "rb") as stream:
        start = stream.read(16)
        return "xml" if b"<?xml" in start else "pdf" if b"%PDF-" in start else "other"
    return "other"


def _size_problem(kind: str, size: int) -> str:
    if kind in _SIZE_LIMITS and size > _SIZE_LIMITS[kind]:
        limit_mb = _SIZE_LIMITS[kind] // limits.MEGABYTE
        return msg(
            "{size:,} MB is over the limit of {limit_mb:,} MB for {kind} files",
            size // limits.MEGABYTE,
            limit_mb,
            kind,
        )
    return ""
