from liqmap.stages.job import running
from liqmap.stages.summarising import summarise_scenario

with running(snakemake) as project:
    summarise_scenario(project, snakemake.wildcards.scenario)
