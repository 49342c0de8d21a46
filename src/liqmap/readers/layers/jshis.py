"""J-SHIS's table of landform by 250 m mesh, as a file or in the zip that it comes in."""

import shutil
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

from liqmap.arrays import Ints
from liqmap.config.input_settings import LayerSettings
from liqmap.errors import InputError
from liqmap.ground.mesh import Mesh
from liqmap.language import msg
from liqmap.readers import limits
from liqmap.readers.files.zips import ZIP_ERRORS, member_name, zip_problem
from liqmap.readers.formats import TABLE_SUFFIXES
from liqmap.readers.layers.mesh_tables import read_mesh_table
from liqmap.readers.layers.vector import SUFFIXES
from liqmap.readers.tables.declarations import ColumnSpec, InputSpec, Naming
from liqmap.readers.tables.headers import Row
from liqmap.readers.tables.typed_values import text

_JSHIS = InputSpec(
    "landform",
    (
        ColumnSpec("code", "mesh_code メッシュコード", msg("the mesh code"), is_required=True),
        ColumnSpec("jcode", "微地形区分", msg("J-SHIS's class of landform")),
    ),
    one_of=("jcode",),
)


def read_jshis_tables(
    path: Path, settings: LayerSettings
) -> Iterator[tuple[Mesh, Ints, Ints, list[str]]]:
    """`read_mesh_table` of each table; nothing if the file is, or holds, a map layer."""
    naming = Naming(_JSHIS, settings.columns_of("landform"))
    if path.suffix.lower() in TABLE_SUFFIXES:
        yield read_mesh_table(path, naming, _code)
    elif path.suffix.lower() == ".zip":
        with tempfile.TemporaryDirectory() as folder:
            try:
                copies = _unpack_tables(path, Path(folder))
            except (*ZIP_ERRORS, RuntimeError) as error:
                raise InputError(msg("{path}: {cause}", path, zip_problem(error))) from error
            for name, copy in copies.items():
                yield read_mesh_table(copy, naming, _code, f"{path}/{name}")


def _code(row: Row) -> str:
    # J-SHIS gives 0 to the sea.
    return text(row, "jcode").lstrip("0") or "水部"


def _unpack_tables(path: Path, folder: Path) -> dict[PurePosixPath, Path]:
    with zipfile.ZipFile(path) as archive:
        members = {PurePosixPath(member_name(entry)): entry for entry in archive.infolist()}
        names = sorted(name for name in members if not name.name.startswith("."))
        if any(name.suffix.lower() in SUFFIXES for name in names):
            return {}
        tables = [name for name in names if name.suffix.lower() == ".csv"]
        allowance = max(limits.ZIP_FLOOR_BYTES, limits.ZIP_RATIO * path.stat().st_size)
        if sum(members[name].file_size for name in tables) > allowance:
            raise InputError(
                msg("{path}: unpacks to over {allowance:,} MB", path, allowance // limits.MEGABYTE)
            )
        copies = {name: folder / f"{number}.csv" for number, name in enumerate(tables)}
        for name, copy in copies.items():
            with archive.open(members[name]) as source, copy.open("wb") as target:
                shutil.copyfileobj(source, target)
    return copies
