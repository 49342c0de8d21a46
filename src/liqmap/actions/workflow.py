"""Running Snakemake for a user who need not know it."""

import os
import re
import subprocess
import sys
from collections import deque
from itertools import takewhile
from pathlib import Path

from liqmap.actions.listening import Listener
from liqmap.errors import ConfigError, LiqmapError
from liqmap.language import joined, msg, unpacked
from liqmap.stages.project import BUNDLE, COMMAND_VARIABLE, CONFIG_VARIABLE, Project
from liqmap.stages.steps import STEPS

_STEPS_DONE = re.compile(r"(\d+) of (\d+) steps")
_MESSAGE = "liqmap: "


def run_workflow(
    project: Project, config_file: Path, cores: int | None, extra: list[str], listener: Listener
) -> None:
    """Snakemake's own output is shown only to a user who passed it options."""
    # `--profile slurm` finds the profile that ships with liqmap.
    bundled = {
        path.name: str(path)
        for path in (BUNDLE / "profiles").iterdir()
        if not Path(path.name).exists()
    }
    extra = [
        bundled.get(word, word) if last == "--profile" else word
        for last, word in zip(["", *extra], extra, strict=False)
    ]
    extra = _keeping_default_resources(extra)
    # -P: a module among the user's files must not be run in place of a library.
    command = [sys.executable, "-P", "-m", "snakemake", "--snakefile", str(BUNDLE / "Snakefile")]
    command += ["--cores", str(cores)] if cores else []
    environment = os.environ | {CONFIG_VARIABLE: str(config_file), "PYTHONIOENCODING": "utf-8"}
    # With options it may have jobs on a cluster, which only it can cancel.
    environment |= {} if extra else {COMMAND_VARIABLE: str(os.getpid())}
    # They may be those of another run, which holds the lock.
    old_errors = set(project.work("errors").glob("[!.]*.json"))
    messages: dict[str, None] = {}
    last_lines: deque[str] = deque(maxlen=40)
    listener.progress(msg("Running"), 0, len(STEPS))
    with (
        subprocess.Popen(
            [*command, *extra],
            env=environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            errors="replace",
        ) as snakemake,
    ):
        for line in map(str.rstrip, snakemake.stdout or ()):
            last_lines.append(line)
            if line.startswith(_MESSAGE):
                messages[line.removeprefix(_MESSAGE)] = None
            elif extra:
                listener.tell(line)
            # The one job of a small region counts its own steps, and Snakemake then counts two.
            if (steps := _STEPS_DONE.match(line)) and steps[2] != "2":
                listener.progress(msg("Running"), int(steps[1]), int(steps[2]))
    if snakemake.returncode:
        errors = sorted(set(project.work("errors").glob("[!.]*.json")) - old_errors)
        last_words = [] if extra else list(last_lines)
        _fail(project, errors, list(messages), last_words, snakemake.returncode, listener)


def _keeping_default_resources(extra: list[str]) -> list[str]:
    """Snakemake lets `--default-resources` replace a profile's; a user means to add to them."""
    import yaml

    if "--profile" not in extra[:-1] or "--default-resources" not in extra:
        return extra
    profile = Path(extra[extra.index("--profile") + 1]) / "config.yaml"
    listed = (
        yaml.safe_load(profile.read_bytes()).get("default-resources") if profile.is_file() else None
    )
    start = extra.index("--default-resources") + 1
    given = {word.partition("=")[0] for word in takewhile(lambda w: w[:1] != "-", extra[start:])}
    kept = (
        [f"{key}={value}" for key, value in listed.items() if key not in given]
        if isinstance(listed, dict)
        else []
    )
    return [*extra[:start], *kept, *extra[start:]]


def _fail(
    project: Project,
    error_files: list[Path],
    messages: list[str],
    last_lines: list[str],
    status: int,
    listener: Listener,
) -> None:
    """Show a user's mistake alone; anything else with Snakemake's last words."""
    from liqmap.storage import read_json

    if errors := [read_json(path) for path in error_files]:
        messages = list(dict.fromkeys(unpacked(e["message"]) for e in errors))
        status = max(error["status"] for error in errors)
    if not messages:
        listener.tell(joined("\n", last_lines))
        raise LiqmapError(
            msg(
                "the run failed and published nothing; the logs are in {folder}",
                project.log("").parent,
            )
        )
    raise (ConfigError if status == 2 else LiqmapError)(joined("\n", messages))
