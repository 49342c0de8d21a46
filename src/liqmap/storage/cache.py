"""The one way in which a run spares itself work that an earlier run has done."""

import hashlib
import io
import os
import pickle
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from pydantic import BaseModel

from liqmap.arrays import Ints, stable_hash
from liqmap.errors import LiqmapError
from liqmap.storage.whole_files import whole_file

Answer = TypeVar("Answer")


class _KeyPickler(pickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        # A model lists its given fields in a set, whose order differs from process to process.
        if isinstance(thing, BaseModel):
            return type(thing), (vars(thing), sorted(thing.model_fields_set))
        return NotImplemented


def content_key(*things: Any) -> str:
    """A hash of all that it takes to rebuild the things, so that no part can be overlooked."""
    pickler = _KeyPickler(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL)
    # Or equal things would differ by which of their parts are one object.
    pickler.fast = True
    pickler.dump(things)
    return hashlib.sha256(stream.getbuffer()).hexdigest()[:24]


def batch_numbers(names: Iterable[str], mean_size: int) -> Ints:
    """Cut a list into batches at places that the names choose: one more changes only its own."""
    hashes, reach = np.fromiter(map(stable_hash, names), np.int64), mean_size // 2
    # A batch begins at each hash that is the least within reach, which keeps the sizes alike.
    around = sliding_window_view(np.pad(hashes, (reach, reach + 1)), 2 * reach + 1)[:-1]
    return np.cumsum(hashes == around.min(axis=1), dtype=np.int64)


@dataclass(frozen=True)
class Cache:
    """Answers of functions, under a key of the function, all its arguments and a stamp.

    The stamp stands for what arguments cannot show: the program, and the content of the files that
    they name. A closure, which could read more than it is given, cannot be keyed and is refused.
    With no folder nothing is kept.
    """

    folder: Path | None = None
    stamp: str = ""
    # For whoever does not hold the run's lock
    is_read_only: bool = False

    def call(
        self,
        function: Callable[..., Answer],
        *arguments: Any,
        may_keep: Callable[[Answer], bool] = lambda _: True,
    ) -> Answer:
        """What `function(*arguments)` gives."""
        if self.folder is None:
            return function(*arguments)
        path = self._path(function, arguments)
        with suppress(KeyError):
            found: Answer = _load(path)
            return found
        answer = function(*arguments)
        if may_keep(answer) and not self.is_read_only:
            # On Windows another job may be reading the same answer.
            with suppress(LiqmapError), whole_file(path) as partial, partial.open("wb") as stream:
                pickle.dump(answer, stream, pickle.HIGHEST_PROTOCOL)
        return answer

    def kept(self, function: Callable[..., Answer], *arguments: Any) -> Answer | None:
        """The answer if there is one, for a command that must not write among a run's files."""
        with suppress(KeyError):
            found: Answer = _load(self._path(function, arguments))
            return found
        return None

    def drop_unused(self, since_ns: int) -> None:
        """Forget the answers that nobody has asked for since then."""
        for path in self.folder.glob("*") if self.folder else ():
            if path.is_file() and path.stat().st_mtime_ns < since_ns:
                path.unlink()

    def _path(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Path:
        assert self.folder is not None
        return self.folder / content_key(self.stamp, function, arguments)


def _load(path: Path) -> Any:
    try:
        with path.open("rb") as stream:
            answer = pickle.load(stream)
        os.utime(path)
    except (OSError, EOFError, pickle.UnpicklingError) as error:
        raise KeyError(path) from error
    return answer
