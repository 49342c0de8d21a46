# `liqmap run -- --profile slurm`, with the extra `slurm` installed.
# Add your cluster's `--default-resources slurm_account=… slurm_partition=…` to that line.
executor: slurm
jobs: 50
cores: 8
latency-wait: 60
default-resources:
  runtime: 120
