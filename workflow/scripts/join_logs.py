from liqmap.stages.job import running
from liqmap.stages.reading import join_shards

with running(snakemake) as project:
    join_shards(project)
