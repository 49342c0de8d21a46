from liqmap.stages.job import running
from liqmap.stages.mapping import map_tile

with running(snakemake) as project:
    map_tile(project, snakemake.wildcards.scenario, snakemake.wildcards.tile)
