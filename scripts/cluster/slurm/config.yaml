# Add slurm_partition and slurm_account under default-resources where your cluster needs them.
executor: slurm
jobs: 200
latency-wait: 60
rerun-incomplete: true
keep-going: true
default-resources:
  mem_mb: 1000
  runtime: 30
