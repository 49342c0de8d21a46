"""Messages and progress on standard error: a bar on a terminal, and nothing without one."""

import re
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from liqmap.language import msg, shown, terminal_language

if TYPE_CHECKING:
    from liqmap.publishing.wording import Words


def say(message: str) -> None:
    """Print a message, without any control characters that a file put into it."""
    print(
        re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "?", shown(message)), file=sys.stderr, flush=True
    )


def warn(message: str) -> None:
    """Say what the user should know, although the work goes on."""
    say(msg("warning: {message}", message))


def terminal_words() -> "Words":
    """The products' wording, for what the terminal repeats of it."""
    from liqmap.publishing.wording import Words

    return Words(terminal_language())


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[[int, int], None]]:
    """Yield a function that takes how many of how many steps are done."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = (shown(label), BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


class Terminal(ExitStack):
    """An action's `Listener`. It shows a bar for the work in hand, until the next message."""

    _title = ""

    def tell(self, message: str) -> None:
        self.close()
        self._title = ""
        say(message)

    def warn(self, message: str) -> None:
        self.tell(msg("warning: {message}", message))

    def progress(self, title: str, done: int, total: int) -> None:
        if title != self._title:
            self.close()
            self._title, self._bar = title, self.enter_context(progress_bar(title))
        self._bar(done, total)
