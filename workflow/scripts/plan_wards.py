from liqmap.stages.job import running
from liqmap.stages.regions import plan_wards

with running(snakemake) as project:
    plan_wards(project)
