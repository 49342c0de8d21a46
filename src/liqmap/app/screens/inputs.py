"""Step 2: naming logs, wells, history and buildings, whether dropped or left where they lie."""

from collections import Counter
from pathlib import Path
from typing import Any, get_origin

from flask import Response, abort, request, send_file

from liqmap.actions.starting import TEMPLATE_NAME, named_from, named_logs, typed_path
from liqmap.app import drops
from liqmap.app.asking import Body, answer, body, project_routes
from liqmap.app.desk import CONFIG
from liqmap.app.desktop import can_ask_folder
from liqmap.app.guards import is_inside
from liqmap.config.base import missing_path_message
from liqmap.config.editing import edit_config, named_under
from liqmap.config.model import Config
from liqmap.config.yaml_file import read_yaml
from liqmap.errors import InputError
from liqmap.language import msg, unpacked
from liqmap.readers.files.sources import list_sources
from liqmap.readers.formats import LOG_FORMATS, TABLE_SUFFIXES
from liqmap.storage.side_files import files_of

routes = project_routes("inputs")
KEYS = ("borings", "groundwater", "history", "buildings")
# What `fetch` downloads, for an office that gets it by hand
_PUBLIC_KEYS = ("wards", "small_areas", "landform", "elevation", "shelters")
_LOGO = "logo"
_RASTERS = (".tif", ".tiff", ".asc", ".img", ".xml", ".png")


class _Path(Body):
    path: str


@routes.get("/inputs")
def named_inputs() -> Response:
    """What the config names under each key."""
    content = read_yaml(CONFIG)
    named = {
        key: [_described(key, str(entry)) for entry in named_under(content, key)] for key in KEYS
    }
    has_template = Path(TEMPLATE_NAME).is_file()
    return answer({"named": named, "canAsk": can_ask_folder(), "hasTemplate": has_template})


@routes.get("/template")
def template() -> Response:
    """The workbook to type paper logs into."""
    path = Path(TEMPLATE_NAME)
    return send_file(path.absolute()) if is_inside(path, Path()) else abort(404)


@routes.post("/inputs/<key>")
def name_input(key: str) -> Response:
    """It stays where it is."""
    typed = body(_Path).path
    if not typed.strip():
        raise InputError(msg("paste the address of a folder or a file"))
    if not (given := typed_path(typed)).exists():
        raise InputError(missing_path_message(given))
    path = named_logs(typed, Path()) if key == "borings" else named_from(Path(), given)
    _name(_known(key), path)
    return answer()


@routes.delete("/inputs/<key>")
def leave_out(key: str) -> Response:
    """Only its name goes from the config; no file is removed."""
    path = body(_Path).path

    def remove(content: dict[str, Any]) -> None:
        content[key] = [entry for entry in named_under(content, key) if str(entry) != path]
        if not content[key] and key != "borings":
            del content[key]

    _known(key)
    edit_config(CONFIG, remove)
    return answer()


@routes.post("/drops/<key>")
def begin_drop(key: str) -> Response:
    """Gives the drop's name."""
    return answer(drops.begin_drop(_known(key)))


@routes.put("/drops/<key>/<drop>")
def take_file(key: str, drop: str) -> Response:
    """The body is one file."""
    drops.take_file(drop, request.args.get("name", ""), request.stream)
    return answer()


@routes.post("/drops/<key>/<drop>")
def keep_drop(key: str, drop: str) -> Response:
    """Name it in the config, unless nothing in it can be what the key takes."""
    path, is_kept = drops.dropped(drop), False
    try:
        _name(_known(key), path)
        is_kept = True
    finally:
        drops.end_drop(drop, is_kept)
    return answer(path.as_posix())


@routes.delete("/drops/<key>/<drop>")
def give_up_drop(key: str, drop: str) -> Response:
    """After a file of it was refused."""
    drops.end_drop(drop, is_kept=False)
    return answer()


def _known(key: str) -> str:
    return key if key in (*KEYS, *_PUBLIC_KEYS, _LOGO) else abort(404)


def _described(key: str, entry: str) -> dict[str, Any]:
    path = Path(entry.replace("\\", "/")).expanduser()
    kinds = Counter(s.kind for s in list_sources([path])) if key == "borings" else Counter()
    counts = {kind: kinds[kind] for kind in (*LOG_FORMATS, "zip") if kinds[kind]}
    # A drop's folder has only a date for its name.
    names = sorted(file.name for file in path.glob("*")) if path.parent == drops.DROPS else []
    named = {"name": names[0] if names else path.name or entry, "others": len(names[1:])}
    return named | {"path": entry, "exists": path.exists(), "counts": counts}


def _name(key: str, path: Path) -> None:
    {"borings": _check_logs, _LOGO: _check_logo}.get(key, _check_layer)(path)

    def add(content: dict[str, Any]) -> None:
        if key == _LOGO:
            content["publish"] = (content.get("publish") or {}) | {key: path.as_posix()}
        elif get_origin(Config.model_fields[key].annotation) is not list:
            content[key] = path.as_posix()
        elif path.as_posix() not in (named := named_under(content, key)):
            content[key] = [*named, path.as_posix()]

    edit_config(CONFIG, add)


def _check_logs(path: Path) -> None:
    sources = [source for source in list_sources([path]) if source.kind != "other"]
    if not sources:
        raise InputError(
            msg(
                "'{name}' holds no log that can be read. Give XML, CSV, Excel or PDF files, or a "
                "zip or folder of them. Type a scan or a photograph into the Excel template",
                path.name,
            )
        )
    if all(source.problem for source in sources):
        raise InputError(msg("{path}: {error}", path.name, unpacked(sources[0].problem)))


def _check_layer(path: Path) -> None:
    from liqmap.readers.layers.vector import SUFFIXES

    suffixes = {file.suffix.lower() for file in files_of(path)}
    if not suffixes & {*SUFFIXES, *TABLE_SUFFIXES, *_RASTERS, ".zip", ".gdbtable"}:
        raise InputError(
            msg(
                "'{name}' is no table or map layer. Give CSV or Excel with longitude and latitude, "
                "or GIS data such as a shapefile or GeoJSON",
                path.name,
            )
        )
    if ".shp" in suffixes and not {".shx", ".dbf"} <= suffixes:
        raise InputError(
            msg("a shapefile is several files; give the .shp with its .shx, .dbf and .prj at once")
        )


def _check_logo(path: Path) -> None:
    from PIL import Image

    try:
        with Image.open(path, formats=("PNG", "JPEG")) as picture:
            picture.load()
    except (OSError, Image.DecompressionBombError) as error:
        raise InputError(msg("'{name}' is no PNG or JPEG; give one picture", path.name)) from error
