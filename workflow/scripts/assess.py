from liqmap.stages.assessing import assess_scenario
from liqmap.stages.job import running

with running(snakemake) as project:
    assess_scenario(project, snakemake.wildcards.scenario)
