# Add slurm_partition and slurm_account under default-resources where your cluster needs them.
executor: slurm
# squeue works on every cluster; sacct needs accounting, but remembers jobs for longer.
slurm-status-command: squeue
jobs: 200
latency-wait: 60
rerun-incomplete: true
keep-going: true
default-resources:
  mem_mb: 1000
  runtime: 30
