"""The map's data in chunks, so that a page loads only what it shows.

A chunk is a line of JSON and then any bytes, gzipped. It travels as a script, which a page
may load from any static host and from a disk alike.
"""

import base64
import gzip
import json
import pickle
import tempfile
import zlib
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import shapely

from liqmap.storage.keys import content_key
from liqmap.storage.remade import Remade

Content = tuple[dict[str, Any], bytes]


def compact_json(content: Any) -> str:
    """JSON in which no name can close a script element."""
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c")


def with_digests(table: pd.DataFrame) -> pd.DataFrame:
    """The table with a hash of each row, so that its many parts need not each be hashed anew."""
    plain = table
    if "geometry" in table:
        plain = table.assign(geometry=shapely.to_wkb(table["geometry"].to_numpy()))
    return table.assign(digest=pd.util.hash_pandas_object(plain, index=False))


def _in_brief(source: Any) -> Any:
    if isinstance(source, list):
        return [_in_brief(part) for part in source]
    if isinstance(source, pd.DataFrame) and "digest" in source:
        return list(source.columns), source["digest"].to_numpy()
    return source


@dataclass
class Chunks:
    """Writes chunks into `folder`; `versions` lets a browser tell a new one from its cached one."""

    folder: Path
    remade: Remade
    versions: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, make: Callable[..., Content], *sources: Any) -> None:
        """`make(*sources)` is called only if the sources differ from the last run's."""

        def write(target: Path) -> None:
            header, body = make(*sources)
            packed = gzip.compress(compact_json(header).encode() + b"\n" + body, 6, mtime=0)
            script = b'liqmapChunk("%s","%s");\n' % (name.encode(), base64.b64encode(packed))
            (target / f"{name}.js").write_bytes(script)

        self.remade.files(f"web/{name}", content_key(*map(_in_brief, sources)), self.folder, write)
        self.versions[name] = f"{zlib.crc32((self.folder / f'{name}.js').read_bytes()):08x}"

    def inline(self) -> Iterator[str]:
        """Each chunk as an element that the browser keeps unread until the page asks for it."""
        for file in sorted(self.folder.glob("*.js")):
            packed = file.read_text("ascii").split('"')[3]
            yield f'<script type="text/plain" id="chunk-{file.stem}">{packed}</script>\n'


class Bins:
    """Sorts the parts of a table into bins on disk, so that only one bin is ever in memory."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._files: dict[Any, Path] = {}

    def put(self, key: Hashable, content: Any) -> None:
        """Add to a bin."""
        path = self._files.setdefault(key, self._folder / str(len(self._files)))
        with path.open("ab") as stream:
            pickle.dump(content, stream)

    def take(self, key: Hashable) -> list[Any]:
        """All that was put into a bin, in order."""
        contents = []
        if key in self._files:
            with self._files[key].open("rb") as stream:
                while stream.peek(1):
                    contents.append(pickle.load(stream))
        return contents

    def __iter__(self) -> Iterator[Any]:
        return iter(sorted(self._files))


@contextmanager
def bins_in(folder: Path) -> Iterator[Bins]:
    """Bins that are removed afterwards. The system's own folder for such files may be memory."""
    folder.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        yield Bins(Path(scratch))
