from liqmap.stages.job import running
from liqmap.stages.mapping import validate_scenario

with running(snakemake) as project:
    validate_scenario(project, snakemake.wildcards.scenario)
