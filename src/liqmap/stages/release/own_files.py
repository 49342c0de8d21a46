"""Which files among the results are liqmap's to replace, and which are the user's."""

import os
import re
import zipfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.storage import file_sha256

# What SQLite, QGIS and ArcGIS put beside a file. Beside its successor they would corrupt it, or
# show the old ranks.
_COMPANION = re.compile(r"(.+?)(-wal|-shm|-journal|\.aux\.xml|\.ovr|\.vat\.dbf)")
_SHAPEFILE_INDEX = re.compile(r"(.+)\.(qix|sbn|sbx)")
TOP_FILES = [
    "index.html",
    "report.html",
    "inputs.csv",
    "findings.csv",
    "ground.zip",
    "manifest.json",
]
_UNSAVED = ("-wal", "-journal")
_OFFICE_LOCKS = ("~$", ".~lock.")


@dataclass
class OldResults:
    """Names within the results folder. What is in neither list is liqmap's, and is replaced."""

    # The user's own: carried over
    foreign: list[str] = field(default_factory=list)
    # Products that the user edited, or that no record vouches for: kept outside the results
    doubtful: list[str] = field(default_factory=list)


def sort_out(output: Path, recorded: dict[str, str] | None) -> OldResults:
    """`recorded` has the SHA-256 of each file that the last run published."""
    names = _content(output)
    if recorded is None:
        products = _likely_products(output, names)
        return OldResults([name for name in names if name not in products], sorted(products))
    old, companions = OldResults(), {}
    edited = {
        name
        for name in recorded.keys() & set(names)
        if recorded[name]
        and (output / name).is_file()
        # A copy has new dates, so only the content tells an edit.
        and file_sha256(output / name) != recorded[name]
    }
    for name in (name for name in names if name not in recorded):
        if (owner := _owner(name)) in recorded:
            companions[name] = owner
            if name.endswith(_UNSAVED) and (output / name).stat().st_size:
                edited |= {owner} & set(names)
        elif not Path(name).name.startswith(_OFFICE_LOCKS):
            old.foreign.append(name)
    old.doubtful = sorted(edited | {name for name, owner in companions.items() if owner in edited})
    return old


def refuse_taken(output: Path, foreign: list[str], wanted: list[str]) -> None:
    """Stop if a file of the user's stands where liqmap must write."""
    files = {name.casefold() for name in wanted}
    folders = {parent.as_posix() for name in files for parent in Path(name).parents}
    for name in foreign:
        path, is_folder = Path(name.casefold()), _is_plain_folder(output / name)
        is_under_file = any(parent.as_posix() in files for parent in path.parents)
        if is_under_file or path.as_posix() in (files if is_folder else files | folders):
            raise LiqmapError(
                msg(
                    "'{output}' was not written by liqmap, and a run would replace it. Move it, or "
                    "name another `output` in the config. Nothing was changed.",
                    output / name,
                )
            )


def held_open(output: Path) -> list[str]:
    """The files that another program holds, as far as Windows and Office show it."""
    names, held = _content(output), []
    for name in names:
        path = output / name
        if path.name.startswith(_OFFICE_LOCKS) or not path.is_file():
            continue
        try:
            path.open("rb+").close()
        except PermissionError:
            held.append(name)
        else:
            marks = (f"~${path.name}", f".~lock.{path.name}#", f"{path.name}-shm")
            held += [name] if any(path.with_name(mark).exists() for mark in marks) else []
    return held


def _content(output: Path) -> list[str]:
    """Every file, link and empty folder."""
    found = []
    for folder, folders, files in os.walk(output):
        here = Path(folder)
        found += [here / name for name in files]
        found += [here / name for name in folders if (here / name).is_symlink()]
        found += [here] if not (folders or files or here == output) else []
    return sorted(path.relative_to(output).as_posix() for path in found)


def _is_plain_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()


def _owner(name: str) -> str:
    if index := _SHAPEFILE_INDEX.fullmatch(name):
        return f"{index[1]}.shp"
    return companion[1] if (companion := _COMPANION.fullmatch(name)) else ""


def _likely_products(output: Path, names: list[str]) -> set[str]:
    """With no record at all, go by the stored tables that only liqmap writes."""
    if not _is_stored_by_liqmap(output / "ground.zip"):
        return set()
    folders = {"public", "public_site"} | {
        path.parent.name for path in output.glob("*/tables.zip") if _is_stored_by_liqmap(path)
    }
    return {name for name in names if name in TOP_FILES or name.partition("/")[0] in folders}


def _is_stored_by_liqmap(path: Path) -> bool:
    with suppress(OSError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        return "format_version" in archive.namelist()
    return False
