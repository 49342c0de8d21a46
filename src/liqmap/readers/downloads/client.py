"""One polite connection to the providers, through the system's proxy and certificates."""

import os
import ssl
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, ClassVar, TypeVar
from urllib.parse import urlsplit

import requests
import truststore
from requests.adapters import HTTPAdapter

from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg
from liqmap.readers.limits import MEGABYTE
from liqmap.version import __version__

MIRROR_VARIABLE = "LIQMAP_MIRROR"
PROGRAM_NAME = "liqmap"
_PASSING_STATUSES = (408, 429, 500, 502, 503, 504)
# The sources' own addresses are checked beforehand, so an invalid one is the proxy's.
_PROXY_ERRORS = (
    requests.exceptions.ProxyError,
    requests.exceptions.InvalidURL,
    requests.exceptions.InvalidSchema,
)
_LONGEST_WAIT_S = 60.0
_BLOCK_BYTES = 1 << 16
_TILE_BYTES, _FILE_BYTES = 64 * MEGABYTE, 2048 * MEGABYTE
Progress = Callable[[int, int], None]
T = TypeVar("T")


class DownloadError(LiqmapError):
    """One address gave no data."""


class UnreachableError(DownloadError):
    """The host cannot be reached, or asks for a rest: its other addresses are not worth trying."""


def is_web_address(text: str) -> bool:
    """Whether it is an http or https address with a host."""
    try:
        parts = urlsplit(text)
        return parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False


def without_password(address: str) -> str:
    """The address as it may be shown and recorded."""
    parts = urlsplit(address)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


def chosen_mirror(option: str | None = None) -> str:
    """The mirror that the option or else the environment names; empty for the providers."""
    mirror = os.environ.get(MIRROR_VARIABLE, "") if option is None else option
    if (mirror or option is not None) and not is_web_address(mirror):
        raise ConfigError(msg("the mirror '{mirror}' must start with https:// or http://", mirror))
    return mirror.rstrip("/")


class _SystemCertificates(HTTPAdapter):
    """An office's proxy signs with a certificate that the system knows and Python does not."""

    def init_poolmanager(self, *sizes: Any, **options: Any) -> None:
        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        super().init_poolmanager(*sizes, **options, ssl_context=context)

    def proxy_manager_for(self, proxy: str, **options: Any) -> Any:
        context = truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
        return super().proxy_manager_for(proxy, **options, ssl_context=context)


@dataclass
class Client:
    """Asks for one thing at a time, at most `per_second`, and waits when it is told to."""

    follows_redirects: ClassVar[bool] = True
    mirror: str = ""
    per_second: float = 4.0
    timeout_s: float = 30.0
    retries: int = 3
    backoff_s: float = 1.0
    _last_request_s: float = field(default=float("-inf"), init=False)
    _lost_hosts: dict[str, UnreachableError] = field(default_factory=dict, init=False)

    @cached_property
    def _session(self) -> requests.Session:
        session = requests.Session()
        session.headers["User-Agent"] = f"{PROGRAM_NAME}/{__version__}"
        session.mount("https://", _SystemCertificates())
        return session

    def close(self) -> None:
        """Hang up."""
        self._session.close()

    def located(self, address: str) -> str:
        """Where an address is asked for: a mirror has each provider's host as a folder."""
        return f"{self.mirror}/{address.partition('://')[2]}" if self.mirror else address

    def tile(self, address: str) -> bytes | None:
        """A small answer; None where the provider has no such tile."""
        return self._ask(address, dict, small_content)

    def download(self, address: str, part: Path, progress: Progress) -> None:
        """Fill `part`, going on from where it ends if the provider's file is still the same."""
        version_file = part.with_name(f"{part.name}.version")
        part.parent.mkdir(parents=True, exist_ok=True)

        def headers() -> dict[str, str]:
            version = version_file.read_text("latin-1") if version_file.exists() else ""
            # Offsets count the bytes as sent, so they must not be compressed on the way.
            asked = {"Accept-Encoding": "identity"}
            if version and part.exists():
                asked |= {"Range": f"bytes={part.stat().st_size}-", "If-Range": version}
            return asked

        def take(response: requests.Response) -> None:
            done = part.stat().st_size if response.status_code == 206 and part.exists() else 0
            # not a message
            span = response.headers.get("Content-Range", "bytes 0-")
            if response.status_code == 416 or (response.ok and f" {done}-" not in span):
                part.unlink(missing_ok=True)
                raise requests.exceptions.ChunkedEncodingError
            response.raise_for_status()
            length = response.headers.get("Content-Length", "")
            total = done + int(length) if length.isdecimal() else 0
            with part.open("ab" if done else "wb") as stream:
                version = response.headers.get("ETag") or response.headers.get("Last-Modified", "")
                version_file.write_text(version, "latin-1")
                for block in response.iter_content(_BLOCK_BYTES):
                    done += stream.write(block)
                    _refuse_beyond(done, _FILE_BYTES)
                    progress(done // 1024, max(total, done) // 1024)

        self._ask(address, headers, take)
        version_file.unlink()

    def _ask(
        self,
        address: str,
        headers: Callable[[], dict[str, str]],
        take: Callable[[requests.Response], T],
    ) -> T:
        host, url = urlsplit(address).netloc, self.located(address)
        if host in self._lost_hosts:
            raise self._lost_hosts[host]
        tries = 0
        while True:
            time.sleep(max(0, self._last_request_s + 1 / self.per_second - time.monotonic()))
            self._last_request_s = time.monotonic()
            try:
                with self._session.get(
                    url,
                    headers=headers(),
                    timeout=self.timeout_s,
                    stream=True,
                    allow_redirects=self.follows_redirects,
                ) as response:
                    return take(response)
            except requests.RequestException as error:
                wait_s = _wait_s(error, self.backoff_s * 2**tries)
                tries += 1
                if wait_s is None or tries > self.retries:
                    explained = _explained(error, urlsplit(url).hostname or "")
                    if isinstance(explained, UnreachableError):
                        self._lost_hosts[host] = explained
                    raise explained from error
                time.sleep(wait_s)


def small_content(response: requests.Response) -> bytes | None:
    """An answer that fits in memory; None for "not found"."""
    content = bytearray()
    for block in response.iter_content(_BLOCK_BYTES):
        content += block
        _refuse_beyond(len(content), _TILE_BYTES)
    if response.status_code == 404:
        return None
    response.raise_for_status()
    return bytes(content)


def _refuse_beyond(size_bytes: int, limit_bytes: int) -> None:
    if size_bytes > limit_bytes:
        raise DownloadError(
            msg("the answer is larger than {limit_bytes:,} MB", limit_bytes // MEGABYTE)
        )


def _wait_s(error: requests.RequestException, usual_s: float) -> float | None:
    """How long to wait before another try; None if another try will not help."""
    if isinstance(error, requests.exceptions.SSLError):
        return None
    if error.response is None:
        return usual_s
    asked = error.response.headers.get("Retry-After", "")
    asked_s = int(asked) if asked.isdecimal() else 0
    is_passing = error.response.status_code in _PASSING_STATUSES and asked_s <= _LONGEST_WAIT_S
    return max(usual_s, asked_s) if is_passing else None


def _explained(error: requests.RequestException, host: str) -> DownloadError:
    """The cause and its mend. The library's own text is left out: it can hold a password."""
    status = None if error.response is None else error.response.status_code
    if isinstance(error, requests.exceptions.SSLError):
        return UnreachableError(
            msg(
                "no secure connection to {host}; if your office's proxy has its own certificate, "
                "have it installed on this computer, or name its file in REQUESTS_CA_BUNDLE",
                host,
            )
        )
    if isinstance(error, _PROXY_ERRORS) or status == 407:
        return UnreachableError(
            msg(
                "the proxy does not let liqmap reach {host}; ask for its address, and set "
                "HTTPS_PROXY to http://USER:PASSWORD@HOST:PORT",
                host,
            )
        )
    if status == 429 or (error.response is not None and "Retry-After" in error.response.headers):
        return UnreachableError(msg("{host} asks for a rest; fetch again later", host))
    if status is not None:
        return DownloadError(msg("{host} answered with status {status}", host, status))
    if isinstance(error, requests.exceptions.ReadTimeout):
        return DownloadError(msg("{host} did not answer in time", host))
    if isinstance(error, requests.ConnectionError) and "Max retries" in str(error):
        return UnreachableError(
            msg(
                "{host} cannot be reached; fetch on a computer with the internet and copy the "
                "project's folder here, or set HTTPS_PROXY if your office has a proxy",
                host,
            )
        )
    return DownloadError(msg("the answer from {host} broke off", host))
