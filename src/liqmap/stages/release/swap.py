"""Swapping a complete new set of results for the old one, in one step."""

import ctypes
import json
import os
import platform
import shutil
import warnings
from datetime import date
from itertools import count
from pathlib import Path
from typing import Any

from liqmap.errors import LiqmapError, LiqmapWarning
from liqmap.language import msg
from liqmap.stages.project import Project
from liqmap.stages.release.own_files import TOP_FILES, OldResults, held_open, refuse_taken, sort_out
from liqmap.storage import read_json

MANIFEST = "manifest.json"
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def last_manifest(project: Project) -> dict[str, Any]:
    """The manifest of the published results; empty if there is none that liqmap wrote."""
    return _manifest_at(project.config.output / MANIFEST)


def _manifest_at(path: Path) -> dict[str, Any]:
    try:
        content = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    # Read again for the check of its version.
    return read_json(path) if isinstance(content, dict) and "format_version" in content else {}


def is_current(project: Project) -> bool:
    """Whether the published results are all there, and of the present inputs and settings."""
    manifest, output = last_manifest(project), project.config.output
    return manifest.get("run") == project.run_stamp and all(
        (output / name).is_file() for name in manifest["outputs"]
    )


def recover(project: Project) -> None:
    """Put the old results back if a run died between the two renames of the fallback."""
    previous, output = project.work("previous"), project.config.output.resolve()
    if previous.exists() and not output.exists():
        previous.rename(output)
    for folder in (previous, project.work("next")):
        shutil.rmtree(folder, ignore_errors=True)


def old_results(project: Project) -> OldResults:
    """Whose each file in the results folder is, by the manifest or else by its spare copy."""
    output = project.config.output
    for path in (output / MANIFEST, project.work(MANIFEST)):
        if "outputs" in (manifest := _manifest_at(path)):
            # The spare copy may outlive its results, and a user's files take their place.
            recorded, is_spare = manifest["outputs"], path.parent != output
            if not is_spare or (output / "ground.zip").exists():
                return sort_out(output, recorded | {MANIFEST: ""})
    return sort_out(output, None)


def refuse_foreign_files(project: Project) -> None:
    """Stop before a long run, not after it, if the user's own files stand in the way."""
    if not last_manifest(project):
        refuse_taken(project.config.output, old_results(project).foreign, TOP_FILES)


def swap_in(project: Project) -> None:
    """Publish the folder `next`, keeping any file that the user put among the old results."""
    staged, output = project.work("next"), project.config.output.resolve()
    old = old_results(project)
    wanted = [path.relative_to(staged).as_posix() for path in staged.rglob("*") if path.is_file()]
    refuse_taken(project.config.output, old.foreign, wanted)
    _copy(output, old.foreign, staged)
    kept = _set_aside(project.config.output, old.doubtful)
    try:
        _swap(project, staged, output)
    except PermissionError as error:
        if kept:
            shutil.rmtree(kept, ignore_errors=True)
        held = ", ".join(f"'{project.config.output / name}'" for name in held_open(output))
        raise LiqmapError(
            msg(
                "{held} is open in another program, such as Excel or QGIS, or is read-only. Close "
                "it and run again. The results are unchanged, and the work done so far is kept.",
                held or project.config.output,
            )
        ) from error
    finally:
        recover(project)
    if (output / MANIFEST).exists():
        shutil.copyfile(output / MANIFEST, project.work(MANIFEST))
    if kept:
        message = msg(
            "{count:,} file(s) of the old results were edited, or their manifest was gone, so they "
            "are kept in '{kept}'; the first is {doubtful}",
            len(old.doubtful),
            kept,
            old.doubtful[0],
        )
        warnings.warn(message, LiqmapWarning, stacklevel=2)


def _swap(project: Project, staged: Path, output: Path) -> None:
    if not output.exists():
        staged.rename(output)
        return
    shutil.copymode(output, staged)
    if not _exchange(staged, output):
        output.rename(project.work("previous"))
        staged.rename(output)


def _set_aside(output: Path, names: list[str]) -> Path | None:
    """Beside the results and not in them, so that nothing outdated is published with them."""
    if not names:
        return None
    day = output.with_name(f"{output.name}.kept") / date.today().isoformat()
    kept = next(path for n in count(1) if not (path := Path(f"{day}-{n}")).exists())
    _copy(output, names, kept)
    return kept


def _copy(source: Path, names: list[str], target: Path) -> None:
    for name in names:
        old, new = source / name, target / name
        new.parent.mkdir(parents=True, exist_ok=True)
        if old.is_dir() and not old.is_symlink():
            new.mkdir(exist_ok=True)
            continue
        try:
            # A program that has the file open goes on writing to the one that is kept.
            os.link(old, new, follow_symlinks=False)
        except (OSError, NotImplementedError):
            shutil.copy2(old, new, follow_symlinks=False)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders atomically, where the system and the file system can."""
    if platform.system() != "Linux":
        return False
    renameat2 = getattr(ctypes.CDLL(None), "renameat2", None)
    names = (_AT_FDCWD, os.fsencode(first), _AT_FDCWD, os.fsencode(second))
    return renameat2 is not None and renameat2(*names, _RENAME_EXCHANGE) == 0
