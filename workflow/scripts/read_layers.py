from liqmap.stages.job import running
from liqmap.stages.regions import store_layers

with running(snakemake) as project:
    store_layers(project)
