from liqmap.stages.assessing import assess_part
from liqmap.stages.job import running

with running(snakemake) as project:
    assess_part(project, snakemake.wildcards.scenario, int(snakemake.wildcards.number))
