from liqmap.stages.job import running
from liqmap.stages.regions import cut_cells

with running(snakemake) as project:
    cut_cells(project, snakemake.wildcards.wards, snakemake.wildcards.tile)
