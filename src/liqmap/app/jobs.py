"""A fetch, a check or a run in a process of its own, which can be stopped and ends with the app."""

import multiprocessing
import os
import pkgutil
import secrets
import signal
import threading
import time
import traceback
import warnings
from contextlib import suppress
from typing import Any

import psutil

from liqmap.errors import LiqmapError, LiqmapWarning, explained
from liqmap.language import LANGUAGE_VARIABLE, message_of, msg

# Each takes a `Listener` and its options.
_WORK = {"fetch": "fetching:fetch", "check": "findings:check", "run": "running:run"}
# A fetch that stops by itself still names the logs that have come.
_GRACE_S = {"fetch": 5.0}
_MOST_MESSAGES = 500
_PROGRESS_EVERY_S = 0.1


class Job:
    """Its `state` is running, done, failed or stopped."""

    def __init__(self, kind: str, language: str, options: dict[str, Any]) -> None:
        self.kind, self.id, self.state = kind, secrets.token_hex(4), "running"
        self.progress, self.error, self.answer = ("", 0, 0), "", None
        self.messages: list[tuple[str, str]] = []
        self._began_s, self._is_stopping = time.monotonic(), False
        self._ended_s: float | None = None
        context = multiprocessing.get_context("spawn")
        self._pipe, theirs = context.Pipe()
        arguments = (kind, language, options, theirs, os.getpid())
        self._process = context.Process(target=_work, args=arguments)
        self._process.start()
        theirs.close()
        self._listening = threading.Thread(target=self._listen, daemon=True)
        self._listening.start()

    def as_shown(self) -> dict[str, Any]:
        """For the page."""
        seconds = round((self._ended_s or time.monotonic()) - self._began_s)
        known = {name: getattr(self, name) for name in ("id", "kind", "state", "progress", "error")}
        return known | {"seconds": seconds, "messages": self.messages[-_MOST_MESSAGES:]}

    def stop(self) -> None:
        """Return once it has ended. Every action leaves whole files, however it is ended."""
        self._is_stopping = True
        with suppress(OSError):
            self._pipe.send("stop")
        self._listening.join(_GRACE_S.get(self.kind, 0))
        if self.state == "running":
            with suppress(psutil.NoSuchProcess):
                own = psutil.Process(self._process.pid)
                for process in [own, *own.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        process.kill()
        self._listening.join(10)

    def _listen(self) -> None:
        end = ""
        with suppress(EOFError, OSError):
            while not end:
                kind, value = self._pipe.recv()
                if kind == "progress":
                    self.progress = value
                elif kind == "done":
                    end, self.answer = kind, value
                elif kind == "failed":
                    end, self.error = kind, value
                else:
                    self.messages.append((kind, value))
        if self._is_stopping and end != "done":
            end, self.error = "stopped", ""
        elif not end:
            self.error = msg("the work was ended from outside, as when memory runs out; try again")
        self._ended_s, self.state = time.monotonic(), end or "failed"
        self._process.join()


class _PipeListener:
    def __init__(self, pipe: Any) -> None:
        self._pipe, self._last = pipe, ("", 0.0)

    def tell(self, message: str) -> None:
        self._pipe.send(("message", message))

    def warn(self, message: str) -> None:
        self._pipe.send(("warning", message))

    def progress(self, title: str, done: int, total: int) -> None:
        if self._pipe.poll():
            raise KeyboardInterrupt
        is_due = total < 100 or time.monotonic() - self._last[1] > _PROGRESS_EVERY_S
        if is_due or title != self._last[0]:
            self._last = (title, time.monotonic())
            self._pipe.send(("progress", (title, done, total)))


def unexpected(error: BaseException) -> str:
    """For a fault of liqmap's own."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return msg(
        "liqmap has met a fault of its own. Your files are unharmed; please report this: {fault}",
        f"{error!r} ({os.path.basename(place.filename)}:{place.lineno})",
    )


def _work(kind: str, language: str, options: dict[str, Any], pipe: Any, app_pid: int) -> None:
    from liqmap.stages.job import end_with

    end_with(app_pid)
    # Ctrl+C reaches this process too, but it is for the app to stop it.
    signal.signal(signal.SIGINT, lambda *_: None)
    os.environ[LANGUAGE_VARIABLE] = language
    listener = _PipeListener(pipe)

    def show(message: Warning | str, *_: Any, **__: Any) -> None:
        if isinstance(message, LiqmapWarning):
            listener.warn(message_of(message))

    warnings.showwarning = show
    try:
        work = pkgutil.resolve_name(f"liqmap.app.screens.{_WORK[kind]}")
        pipe.send(("done", work(listener, **options)))
    except (LiqmapError, OSError) as error:
        pipe.send(("failed", explained(error)))
    except KeyboardInterrupt:
        pass
    except Exception as error:  # noqa: BLE001, as the page must not wait for ever
        traceback.print_exc()
        pipe.send(("failed", unexpected(error)))
