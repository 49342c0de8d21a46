"""The little that the app holds in memory: its tokens, the open folder, and the work in hand."""

import os
import secrets
import threading
import time
from pathlib import Path
from typing import Any

from liqmap.app.jobs import Job
from liqmap.config.loading import DEFAULT_CONFIG_PATH, check_section, read_yaml
from liqmap.config.model import Config
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import msg

CONFIG = DEFAULT_CONFIG_PATH


def is_project(folder: Path) -> bool:
    """Whether it has a config."""
    return os.path.isfile(folder / CONFIG)


def bare_config() -> Config:
    """The open project's `output` alone, so that results can be seen while an input is missing."""
    given: dict[str, Any] = {"borings": [], "wards": ".", "output": read_yaml(CONFIG).get("output")}
    return check_section(Config, given, str(CONFIG))


class Desk:
    """One project is open at a time, as a config's paths start at the working directory."""

    def __init__(self, home: Path) -> None:
        self.home = home
        self.folder: Path | None = None
        self.token = secrets.token_urlsafe(24)
        # It only lets results be read, and is new for each project that is opened.
        self.viewing_token = secrets.token_urlsafe(24)
        self.jobs: dict[str, Job] = {}
        self.closing, self.last_asked_s = threading.Event(), time.monotonic()
        self._lock, self._requests = threading.Condition(), 0
        if is_project(home):
            self.open(home)

    def open(self, folder: Path) -> None:
        """Change to another project, once no request about this one is being answered."""
        if not is_project(folder):
            raise ConfigError(
                msg(
                    "'{folder}' is no project: it has no {config}. Choose the folder that holds "
                    "the folder `config`, or start a new project",
                    folder,
                    CONFIG,
                )
            )
        with self._lock:
            self._lock.wait_for(lambda: not self._requests)
            if folder != self.folder:
                self.make_way()
                os.chdir(folder)
                self.folder = folder
                self.jobs, self.viewing_token = {}, secrets.token_urlsafe(24)

    def enter(self, viewing_token: str) -> None:
        """Begin a request of a page, which must be about the project that is open."""
        with self._lock:
            if self.folder is None or viewing_token != self.viewing_token:
                raise LiqmapError(msg("another tab has opened another project; reload this page"))
            self._requests += 1

    def leave(self) -> None:
        """End what `enter` began."""
        with self._lock:
            self._requests -= 1
            self._lock.notify_all()

    def job_in_hand(self) -> Job | None:
        """The one that is running, if any."""
        return next((job for job in list(self.jobs.values()) if job.state == "running"), None)

    def make_way(self) -> None:
        """A check gives way to any other work; a fetch or a run only to its button."""
        if (job := self.job_in_hand()) and job.kind != "check":
            raise LiqmapError(
                msg("a run is going on; wait for it, or stop it under `liqmap run`")
                if job.kind == "run"
                else msg("a download is going on; wait for it, or stop it under `liqmap fetch`")
            )
        if job:
            job.stop()

    def start(self, kind: str, language: str, options: dict[str, Any]) -> None:
        """A second tab that asks for the same work joins it."""
        with self._lock:
            if not ((job := self.job_in_hand()) and job.kind == kind != "check"):
                self.make_way()
                self.jobs[kind] = Job(kind, language, options)
