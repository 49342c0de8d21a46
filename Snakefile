# liqmap's workflow. `liqmap run` starts it; so does `snakemake --cores all`.
# src/liqmap/stages/steps.py lists the steps and their tasks. Each task writes its own log.

from liqmap.stages.start import is_one_job, start
from liqmap.stages.steps import STEPS, end_marker, marker_pattern, markers

project = start(workflow)


def results(_):
    return end_marker(project) if is_one_job(project, workflow) else done("publish")


def done(step):
    if step not in ("read", "join"):
        # The later tasks are known only once the wards are chosen.
        checkpoints.join.get(folder=project.run_folder.as_posix(), task="join_logs")
    return markers(project, step)


def step_before(step):
    def inputs(wildcards):
        place = list(STEPS).index(step)
        # Work that no log bears on must not be done again because a log has changed.
        is_after_logs = place and not Path(wildcards.folder).is_relative_to(project.settings_folder)
        return done(list(STEPS)[place - 1]) if is_after_logs else []

    return inputs


rule all:
    input:
        results,
    localrule: True


rule all_steps:
    """A small region is one job, as starting Python would take longer than most of its tasks."""
    output:
        end_marker(project),
    threads: workflow.cores
    params:
        work=str(project.config.work_folder),
    script:
        "workflow/scripts/run_all_steps.py"


checkpoint join:
    input:
        step_before("join"),
    output:
        marker_pattern("join"),
    threads: 1
    resources:
        mem_mb=4000,
    params:
        work=str(project.config.work_folder),
    script:
        "workflow/scripts/run_task.py"


for step in (name for name in STEPS if name != "join"):

    rule:
        name:
            step
        input:
            step_before(step),
        output:
            marker_pattern(step),
        threads: 1
        resources:
            mem_mb=4000,
        params:
            work=str(project.config.work_folder),
        script:
            "workflow/scripts/run_task.py"
