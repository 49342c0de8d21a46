"""Swapping a complete new set of results for the old one, in one step."""

import ctypes
import os
import shutil
import sys
from pathlib import Path
from typing import Any

from liqmap.stages.project import Project
from liqmap.storage import read_json

MANIFEST = "manifest.json"
_AT_FDCWD, _RENAME_EXCHANGE = -100, 2


def last_manifest(project: Project) -> dict[str, Any]:
    """The manifest of the published results; empty if there are none."""
    path = project.config.output / MANIFEST
    return read_json(path) if path.exists() else {}


def is_current(project: Project) -> bool:
    """Whether the published results are all there, and of the present inputs and settings."""
    manifest, output = last_manifest(project), project.config.output
    return manifest.get("run") == read_json(project.stamp("publish"))["digest"] and all(
        (output / name).is_file() for name in manifest["outputs"]
    )


def recover(project: Project) -> None:
    """Put the old results back if a run died between the two renames of the fallback."""
    previous, output = project.work("previous"), project.config.output.resolve()
    if previous.exists() and not output.exists():
        previous.rename(output)
    for folder in (previous, project.work("next")):
        shutil.rmtree(folder, ignore_errors=True)


def swap_in(project: Project) -> None:
    """Publish the folder `next`, keeping any file that the user put among the old results."""
    staged, output = project.work("next"), project.config.output.resolve()
    ours = {MANIFEST, *last_manifest(project).get("outputs", [])}
    for path in output.rglob("*"):
        name = path.relative_to(output)
        is_content = path.is_symlink() or path.is_file()
        if is_content and name.as_posix() not in ours and not os.path.lexists(staged / name):
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, staged / name, follow_symlinks=False)
    if not output.exists():
        staged.rename(output)
        return
    shutil.copymode(output, staged)
    try:
        if not _exchange(staged, output):
            output.rename(project.work("previous"))
            staged.rename(output)
    except PermissionError as error:
        raise PermissionError(
            f"cannot replace '{output}'; close its files in Excel or QGIS"
        ) from error
    finally:
        recover(project)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders atomically, where the system and the file system can."""
    if sys.platform != "linux":
        return False
    renameat2 = getattr(ctypes.CDLL(None), "renameat2", None)
    names = (_AT_FDCWD, os.fsencode(first), _AT_FDCWD, os.fsencode(second))
    return renameat2 is not None and renameat2(*names, _RENAME_EXCHANGE) == 0
