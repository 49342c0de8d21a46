"""Reading all that a published folder gives away, however it is packed."""

import base64
import gzip
import re
import zipfile

from builders import pdf_text

_CHUNK = re.compile(rb"[\">](H4sI[\w+/=]+)[\"<]")


def chunks_in(file):
    """The unpacked chunks of the web map's data in a page or a script."""
    return [gzip.decompress(base64.b64decode(text)) for text in _CHUNK.findall(file.read_bytes())]


def all_content(file):
    """A file's name and bytes, with those of its members, chunks or pages."""
    contents = [file.name.encode(), file.read_bytes(), *chunks_in(file)]
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as archive:
            contents += [name.encode() + archive.read(name) for name in archive.namelist()]
    if file.suffix == ".pdf":
        contents.append(pdf_text(file).encode())
    return b"\n".join(contents)


def content_of(*paths):
    """All the content of some files and folders."""
    files = [file for path in paths for file in (path, *path.rglob("*")) if file.is_file()]
    assert files
    return b"\n".join(map(all_content, files))
