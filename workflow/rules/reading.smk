rule read_logs:
    """Parse the new and changed files of one shard."""
    input:
        project.stamp("read-{number}"),
    output:
        project.shard("{number}"),
    log:
        project.log("read_logs-{number}"),
    threads: max(workflow.cores // project.shard_count, 1)
    resources:
        mem_mb=2000,
    params:
        work=WORK,
    script:
        "../scripts/read_logs.py"


rule join_logs:
    """Merge duplicates and apply corrections."""
    input:
        project.stamp("ground"),
        [project.shard(number) for number in range(project.shard_count)],
    output:
        project.ground,
    log:
        project.log("join_logs"),
    threads: 1
    resources:
        mem_mb=4000,
    params:
        work=WORK,
    script:
        "../scripts/join_logs.py"
