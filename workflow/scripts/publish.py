from liqmap.stages.job import running
from liqmap.stages.publishing import publish

with running(snakemake) as project:
    publish(project)
