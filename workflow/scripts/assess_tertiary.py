from liqmap.stages.assessing import assess_tertiary_batch
from liqmap.stages.job import running

with running(snakemake) as project:
    assess_tertiary_batch(project, snakemake.wildcards.scenario, int(snakemake.wildcards.number))
