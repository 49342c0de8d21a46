"""Runs the sample through a one-node Slurm on loopback, and compares it with a local run.

It needs root and Debian's slurm-wlm and munge. All its state is in a temporary folder.
"""

import json
import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

CONFIG = """
ClusterName=liqmap
SlurmctldHost={host}(127.0.0.1)
SlurmctldPort={controller_port}
SlurmdPort={node_port}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0
ReturnToService=2
MinJobAge=3600
NodeName={host} NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=ALL Default=YES State=UP
"""
# These record when they were made.
TIMED = ("map.gpkg",)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


def wait_for(condition, what):
    for _ in range(60):
        if condition():
            return
        time.sleep(0.5)
    raise SystemExit(f"{what} did not come up")


def start_slurm(folder, stack):
    def daemon(*command):
        log = stack.enter_context((folder / f"{command[0]}.log").open("w"))
        process = stack.enter_context(subprocess.Popen(command, stdout=log, stderr=log))
        stack.callback(process.terminate)

    host = socket.gethostname().split(".")[0]
    text = CONFIG.format(
        host=host, folder=folder, controller_port=free_port(), node_port=free_port()
    )
    (folder / "slurm.conf").write_text(text)
    (folder / "spool").mkdir()
    os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
    # Snakemake's plugin drops SLURM_ variables inside a job; srun would then look in DNS.
    wrapper = folder / "bin/srun"
    wrapper.parent.mkdir()
    wrapper.write_text(
        f'#!/bin/sh\nSLURM_CONF={folder}/slurm.conf exec {shutil.which("srun")} "$@"\n'
    )
    wrapper.chmod(0o755)
    os.environ["PATH"] = f"{wrapper.parent}:{os.environ['PATH']}"
    (folder / "munge.key").write_bytes(os.urandom(128))
    (folder / "munge.key").chmod(0o600)
    paths = {"socket": "socket", "key-file": "key", "pid-file": "pid", "seed-file": "seed"}
    daemon(
        "munged",
        "--foreground",
        *(f"--{option}={folder}/munge.{end}" for option, end in paths.items()),
    )
    wait_for((folder / "munge.socket").exists, "munged")
    daemon("slurmctld", "-D")
    daemon("slurmd", "-D", "-N", host)
    wait_for(lambda: "idle\n" in subprocess.getoutput("sinfo -h -o %T") + "\n", "the Slurm node")
    stack.callback(subprocess.run, ["scancel", "--partition=main"])


def results(folder, *options):
    liqmap = [sys.executable, "-m", "liqmap"]
    subprocess.run([*liqmap, "init", folder], check=True)
    subprocess.run([*liqmap, "run", *options], cwd=folder, check=True, timeout=1500)
    outputs = json.loads((folder / "results/manifest.json").read_text("utf-8"))["outputs"]
    return {name: digest for name, digest in outputs.items() if not name.endswith(TIMED)}


def main():
    with tempfile.TemporaryDirectory() as name, ExitStack() as stack:
        folder = Path(name)
        # munged wants everyone to be able to reach its socket.
        folder.chmod(0o755)
        try:
            start_slurm(folder, stack)
            # This Slurm keeps no accounts, so jobs are followed with squeue.
            polling = [
                "--slurm-status-command",
                "squeue",
                "--slurm-init-seconds-before-status-checks",
                "2",
                "--seconds-between-status-checks",
                "2",
            ]
            on_cluster = results(
                folder / "cluster",
                "--cores",
                "2",
                "--",
                "--profile",
                "slurm",
                "--slurm-no-account",
                *polling,
            )
            jobs = subprocess.getoutput("squeue -h -t completed").count("\n") + 1
        except BaseException:
            for log in [*folder.glob("*.log"), *folder.glob("*/.snakemake/slurm_logs/**/*.log")]:
                print(f"--- {log.name}\n{log.read_text()[-2000:]}")
            raise
        local = results(folder / "local")
        if differing := [
            name
            for name in local.keys() | on_cluster.keys()
            if local.get(name) != on_cluster.get(name)
        ]:
            raise SystemExit(f"the cluster's results differ: {differing}")
        if jobs < 10:
            raise SystemExit(f"only {jobs} job(s) went through Slurm")
        print(f"{jobs} Slurm jobs gave the same {len(local)} files as a local run")


if __name__ == "__main__":
    main()
