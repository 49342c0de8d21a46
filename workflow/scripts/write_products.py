from liqmap.stages.job import running
from liqmap.stages.products import write_products

with running(snakemake) as project:
    write_products(project, snakemake.wildcards.scenario, snakemake.wildcards.job)
