"""Starting and ending the app's server."""

import logging
import os
import signal
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from waitress.server import create_server

from liqmap.app.desk import Desk
from liqmap.app.drops import MOST_BYTES
from liqmap.app.web import web_app
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg

LOOPBACK = "127.0.0.1"
_THREADS = 8


def serve(folder: Path, port: int, with_browser: bool, most_idle_s: float = float("inf")) -> None:
    """Print the address, and serve until the page's Quit, Ctrl+C, or so long with no page."""
    if folder.is_file():
        raise ConfigError(msg("'{path}' is a file; name a project's folder, or a new one", folder))
    try:
        listening = socket.create_server((LOOPBACK, port))
    except OSError as error:
        raise LiqmapError(
            msg("port {port} is taken or barred; leave out --port, and a free one is chosen", port)
        ) from error
    # Or a `select.py` among the user's files would be run by a job in place of Python's own.
    os.environ["PYTHONSAFEPATH"] = "1"
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    desk = Desk(Path(os.path.abspath(folder)))
    port = listening.getsockname()[1]
    server = create_server(
        web_app(desk, port),
        sockets=[listening],
        threads=_THREADS,
        # A longer body is refused on its header, before any of it is read.
        max_request_body_size=MOST_BYTES + 1,
    )
    threading.Thread(target=server.run, daemon=True).start()
    signal.signal(signal.SIGTERM, lambda *_: desk.closing.set())
    address = f"http://{LOOPBACK}:{port}/?token={desk.token}"
    print(address, flush=True)
    if with_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        while not desk.closing.wait(0.5):
            if time.monotonic() - desk.last_asked_s > most_idle_s and not desk.job_in_hand():
                break
    if job := desk.job_in_hand():
        job.stop()
