"""The files of a user's own interpolator, found without running it."""

import ast
import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec
from pathlib import Path

from liqmap.storage.side_files import files_of


def interpolator_files(name: str) -> list[Path]:
    """Its module or whole package, and whatever those import from the working directory."""
    module, _, function = name.partition(":")
    if not function or not module.partition(".")[0].isidentifier():
        return []
    files = _module_files(module.partition(".")[0], is_local=False)
    seen = {module.partition(".")[0], "liqmap", *sys.stdlib_module_names}
    for file in files:
        for imported in sorted(_imports(file) - seen):
            seen.add(imported)
            files += _module_files(imported, is_local=True)
    return files


def _module_files(name: str, is_local: bool) -> list[Path]:
    installed = None if is_local or name == "liqmap" else find_spec(name)
    spec = installed or PathFinder.find_spec(name, [str(Path.cwd())])
    if spec is None:
        return []
    if spec.submodule_search_locations is None:
        return [Path(spec.origin)] if spec.has_location and spec.origin else []
    files = [file for folder in spec.submodule_search_locations for file in files_of(Path(folder))]
    # A folder with no __init__.py may hold anything, even the results.
    is_package = spec.origin is not None
    return [
        file
        for file in files
        if file.suffix == ".py" or (is_package and "__pycache__" not in file.parts)
    ]


def _imports(file: Path) -> set[str]:
    try:
        nodes = list(ast.walk(ast.parse(file.read_bytes()))) if file.suffix == ".py" else []
    except (SyntaxError, ValueError):
        return set()
    names = [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    names += [n.module for n in nodes if isinstance(n, ast.ImportFrom) and n.module and not n.level]
    return {name.partition(".")[0] for name in names}
