#!/usr/bin/env bash
# One shard for each task of an array job:
#   sbatch --array=1-8 scan.sbatch FOLDER 8 find -f tags.fa genome.fa
#   seqrake merge -o hits.bed.gz --index FOLDER/*.gz
# Submit it again to redo only the shards that did not finish.
#SBATCH --job-name=seqrake
#SBATCH --cpus-per-task=2
#SBATCH --mem=1G
#SBATCH --time=30
#SBATCH --requeue
set -euo pipefail
folder=$1 shards=$2
shift 2
seqrake=${SEQRAKE:-seqrake}
part=$folder/$SLURM_ARRAY_TASK_ID-of-$shards.gz

mkdir -p "$folder"
# A shard gets its name only when it is whole. Reusing a folder for another scan would keep the old shards.
command=$(printf '%q ' "$@")
if [[ -e $part && $(cat "$part.command" 2>/dev/null) == "$command" ]]; then exit 0; fi
rm -f "$part"
echo "$command" >"$part.command"
exec "$seqrake" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" -o "$part"
