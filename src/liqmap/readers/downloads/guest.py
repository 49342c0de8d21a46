"""The rules of courtesy towards a public viewer that was not made for bulk downloads."""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urljoin, urlsplit

import filelock
import requests
from protego import Protego

from liqmap.arrays import stable_hash
from liqmap.errors import LiqmapError
from liqmap.language import msg
from liqmap.readers.downloads.client import (
    PROGRAM_NAME,
    Client,
    DownloadError,
    UnreachableError,
    small_content,
)

_MOST_PER_SECOND = 0.5
_REFUSALS = (401, 403, 429)
_MOST_REDIRECTS = 5


class Guest(Client):
    """A client that heeds robots.txt, and that the first refusal stops. `visit` makes one."""

    # The library would follow them at once, past the pace and the rules.
    follows_redirects = False

    def begin(self, address: str) -> None:
        """Read the rules of the address's host. Without an answer, nothing may be asked."""
        # Another fetch may only just have ended.
        self._last_request_s = time.monotonic()
        self._rules = Protego.parse("")
        text = self.page(urljoin(address, "/robots.txt")) or b""
        self._rules = Protego.parse(text.decode("utf-8-sig", "replace"))
        waits_s = [1 / self.per_second, self._rules.crawl_delay(PROGRAM_NAME) or 0]
        if (rate := self._rules.request_rate(PROGRAM_NAME)) and rate.requests:
            waits_s.append(rate.seconds / rate.requests)
        self.per_second = 1 / max(waits_s)

    def page(self, address: str) -> bytes | None:
        """The answer; None where the host has no such page."""
        host, root = urlsplit(address).hostname, urljoin(address, "/")

        def take(response: requests.Response) -> bytes | str | None:
            if response.status_code in _REFUSALS:
                raise UnreachableError(
                    msg(
                        "{host} refused with status {status}, so liqmap has stopped asking. Wait "
                        "a day, and if it refuses again, ask the provider",
                        host,
                        response.status_code,
                    )
                )
            if response.is_redirect:
                return urljoin(response.url, response.headers["Location"])
            return small_content(response)

        for _ in range(_MOST_REDIRECTS + 1):
            if not self._rules.can_fetch(address, PROGRAM_NAME):
                raise UnreachableError(
                    msg(
                        "the robots.txt of {host} does not allow {path}, so liqmap does not ask "
                        "for it; ask the provider for the data",
                        host,
                        address.removeprefix(root[:-1]),
                    )
                )
            answer = self._ask(address, dict, take)
            if not isinstance(answer, str):
                return answer
            if not answer.startswith(self.located(root)):
                break
            address = root + answer.removeprefix(self.located(root))
        raise DownloadError(msg("{host} sends liqmap elsewhere; the address may have moved", host))


@contextmanager
def visit(client: Client, address: str) -> Iterator[Guest]:
    """This user's only connection to the address's host. Only a mirror is asked any faster."""
    asked = urlsplit(client.located(address))
    is_mirror = asked.hostname != urlsplit(address).hostname
    per_second = client.per_second if is_mirror else min(client.per_second, _MOST_PER_SECOND)
    key = stable_hash(f"{os.path.expanduser('~')} {asked.hostname} {asked.port}")
    lock = filelock.FileLock(Path(tempfile.gettempdir(), f"liqmap-{key:x}.lock"))
    try:
        lock.acquire(timeout=0)
    except filelock.Timeout as error:
        raise LiqmapError(
            msg("another fetch is asking {host}; try again when it has ended", asked.hostname)
        ) from error
    try:
        guest = Guest(client.mirror, per_second, client.timeout_s, client.retries, client.backoff_s)
        with closing(guest):
            guest.begin(address)
            yield guest
    finally:
        lock.release()
