from liqmap.stages.job import running
from liqmap.stages.reading import read_shard

# Worker processes import this file again where Python does not fork.
if __name__ == "__main__":
    with running(snakemake) as project:
        read_shard(project, int(snakemake.wildcards.number), snakemake.threads)
