from liqmap.stages.job import run_all_steps

# Each worker imports this file again.
if __name__ == "__main__":
    run_all_steps(snakemake)
