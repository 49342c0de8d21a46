# liqmap takes a lock that the system frees when a run dies; Snakemake's would stay behind.
nolock: true
rerun-incomplete: true
scheduler: greedy
