from liqmap.stages.job import run_one_task

run_one_task(snakemake)
