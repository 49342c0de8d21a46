"""PDFium in a process of its own, so that a PDF that hangs or crashes it costs only itself.

One process serves all the files of a thread, and ends with it.
"""

import faulthandler
import os
import pickle
import signal
import subprocess
import sys
import threading
import weakref
from contextlib import suppress
from typing import IO, Any, cast

from liqmap.errors import InputError, LiqmapError
from liqmap.language import msg
from liqmap.readers import limits

_kept = threading.local()


class _Process:
    def __init__(self) -> None:
        self.owner = os.getpid()
        child = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
        self.requests, self.answers = cast(IO[bytes], child.stdin), cast(IO[bytes], child.stdout)
        self.end = weakref.finalize(self, _end, child, self.owner)
        if not self.answers.read(1):
            raise LiqmapError(msg("the process that opens PDFs does not start; reinstall liqmap"))


def _end(child: "subprocess.Popen[bytes]", owner: int) -> None:
    if owner == os.getpid():
        with suppress(OSError), child:
            child.kill()


def ask(request: str, *arguments: object) -> Any:
    """`open` the bytes of a PDF, or call a method of the `page_ink.Document` that is open."""
    process = getattr(_kept, "process", None)
    if process is None or process.owner != os.getpid() or not process.end.alive:
        process = _kept.process = _Process()
    try:
        pickle.dump((limits.PDF_PAGE_SECONDS, request, arguments), process.requests)
        process.requests.flush()
        fault, answer = pickle.load(process.answers)
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        process.end()
        raise InputError(
            msg(
                "the PDF is damaged, or a page needs over {seconds:g} s or {megabytes:,} MB",
                limits.PDF_PAGE_SECONDS,
                limits.PDF_MEMORY_BYTES // limits.MEGABYTE,
            )
        ) from error
    except BaseException:
        # Its answer would be taken for that of the next request.
        process.end()
        raise
    if "password" in fault.lower():
        raise InputError(msg("the PDF is protected by a password"))
    if fault:
        raise InputError(msg("not a PDF, or it is damaged or cut off"))
    return answer


def _limit_time(seconds: float) -> None:
    """End this process after so long, wherever it is; 0 lifts the limit."""
    if sys.platform != "win32":
        signal.setitimer(signal.ITIMER_PROF, seconds)
    elif seconds:
        faulthandler.dump_traceback_later(seconds, exit=True)
    else:
        faulthandler.cancel_dump_traceback_later()


def _serve() -> None:
    from pypdfium2 import PdfiumError

    from liqmap.readers.pdf.page_ink import Document

    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(ValueError):  # A cluster may have set a lower limit; macOS has none.
            resource.setrlimit(resource.RLIMIT_AS, (limits.PDF_MEMORY_BYTES,) * 2)
    requests, answers, document = sys.stdin.buffer, sys.stdout.buffer, None
    answers.write(b".")
    answers.flush()
    # It ends with an EOFError when its parent does.
    while True:
        seconds, request, arguments = pickle.load(requests)
        _limit_time(seconds)
        try:
            if request == "open":
                document, request, arguments = Document(*arguments), "page_count", ()
            answer = "", getattr(document, request)(*arguments)
        except PdfiumError as error:
            answer = str(error), None
        _limit_time(0)
        pickle.dump(answer, answers)
        answers.flush()


if __name__ == "__main__":
    _serve()
