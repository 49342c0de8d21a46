"""Whoever waits for an action, the cores that it may take, and the lines that sum one up."""

import os
from collections.abc import Mapping
from typing import Protocol

from liqmap.language import msg


class Listener(Protocol):
    """The terminal, or the app's page."""

    def tell(self, message: str) -> None:
        """Take a message."""

    def warn(self, message: str) -> None:
        """Take what the user should know, although the work goes on."""

    def progress(self, title: str, done: int, total: int) -> None:
        """Take how many of how many steps of the work in hand are done."""


def usable_cores(asked: int | None) -> int:
    """The number asked for, or all that this process may use."""
    if asked:
        return asked
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def file_counts(counts: Mapping[str, int]) -> str:
    """One line that accounts for all input files."""
    read, duplicate, ignored, rejected = (
        counts.get(status, 0) for status in ("read", "duplicate", "ignored", "rejected")
    )
    return msg(
        "Files: {read:,} read, {duplicate:,} duplicate, {ignored:,} ignored, {rejected:,} rejected",
        read,
        duplicate,
        ignored,
        rejected,
    )


def rank_counts(counts: Mapping[str, int]) -> str:
    """Borings by rank."""
    ranks = ", ".join(f"{rank} {counts.get(rank, 0):,}" for rank in ("A", "B1", "B2", "B3", "C"))
    return msg(
        "{total:,} borings: {ranks}, no rank {counts:,}",
        sum(counts.values()),
        ranks,
        counts.get("", 0),
    )
