# snakemake --workflow-profile profiles/slurm: see docs/cluster.md.
executor: slurm
jobs: 200
latency-wait: 60
show-failed-logs: true
rerun-incomplete: true
nolock: true
scheduler: greedy
default-resources:
  mem_mb: 1000
  runtime: 10 # minutes
