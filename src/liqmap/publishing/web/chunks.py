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
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Content = tuple[dict[str, Any], bytes]


def compact_json(content: Any) -> str:
    """JSON in which no name can close a script element."""
    text = json.dumps(content, ensure_ascii=False, separators=(",", ":"), allow_nan=False)
    return text.replace("<", "\\u003c")


@dataclass
class Chunks:
    """Writes chunks into `folder`; `versions` lets a browser tell a new one from its cached one."""

    folder: Path
    versions: dict[str, str] = field(default_factory=dict)

    def add(self, name: str, content: Content) -> None:
        """Write one chunk."""
        header, body = content
        packed = gzip.compress(compact_json(header).encode() + b"\n" + body, 6, mtime=0)
        script = b'liqmapChunk("%s","%s");\n' % (name.encode(), base64.b64encode(packed))
        self.folder.mkdir(parents=True, exist_ok=True)
        (self.folder / f"{name}.js").write_bytes(script)
        self.versions[name] = f"{zlib.crc32(script):08x}"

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
