"""The pages that show each PDF's sheets beside what was read."""

from pathlib import Path

from liqmap.actions.listening import Listener
from liqmap.arrays import stable_hash
from liqmap.config.model import Config
from liqmap.errors import InputError
from liqmap.ground.tables import Ground, has_flag
from liqmap.language import msg
from liqmap.publishing.checking.sheet_pages import (
    SHEET_FOLDER,
    remove_other_pages,
    write_sheet_page,
)
from liqmap.publishing.wording import Words
from liqmap.readers.files.opening import contents
from liqmap.readers.files.sources import list_sources
from liqmap.readers.pdf.sheet_pictures import pictured_logs
from liqmap.readers.records import FROM_PDF
from liqmap.stages.stamps import program_stamp


def write_sheet_pages(ground: Ground, settings: Config, listener: Listener) -> dict[str, str]:
    """The page of each PDF that gives a boring. Only those that are missing are drawn."""
    folder, borings, inputs = Path(SHEET_FOLDER), ground.borings, ground.inputs
    pdfs = inputs[inputs["source"].isin(borings["source"][has_flag(borings["flags"], FROM_PDF)])]
    made_by = f"{program_stamp()} {settings.language}"
    pages = {
        source: folder / f"{stable_hash(f'{made_by} {source} {digest}'):016x}.html"
        for source, digest in zip(pdfs["source"], pdfs["sha256"], strict=True)
    }
    remove_other_pages(folder, {page.name for page in pages.values()})
    if missing := {source for source, page in pages.items() if not page.exists()}:
        folder.mkdir(exist_ok=True)
        try:
            files = contents(list_sources(settings.borings), missing)
            for done, (source, data) in enumerate(files, start=1):
                holes = pictured_logs(data)
                write_sheet_page(source, holes, Words(settings.language), pages[source])
                listener.progress(msg("Drawing sheets"), done, len(missing))
        except InputError as error:
            listener.warn(msg("not every PDF sheet could be drawn: {error}", error))
    return {source: page.as_posix() for source, page in pages.items() if page.exists()}
