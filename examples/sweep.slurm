#!/bin/bash
#SBATCH --job-name=brace-sweep
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --output=brace-%A_%a.log
#
# Shares a sweep among the tasks of a Slurm job array. The arguments are a folder
# that every node can see, and then those of brace sweep:
#
#   job=$(sbatch --parsable --array=1-20 sweep.slurm results pit.yaml \
#     --vary "layers.clay.su=lognormal:40:8" --samples 5000)
#   sbatch --dependency=afterok:"$job" --wrap "brace merge results"
#
# Task K makes shard K, and task 0 the last. If tasks fail or run out of time,
# submit the same line again, or only those tasks, as --array=3,7: finished runs
# are kept. To begin with part of an array, set SHARDS to the size of the whole.
set -euo pipefail

folder=$1
shift
shards=${SHARDS:-}
if [[ -z $shards ]]; then
  # The sweep's journals say how it was first shared out.
  shards=$(for journal in "$folder"/runs/shard-*-of-*.jsonl; do
    if [[ $journal =~ -of-([0-9]+)\.jsonl$ ]]; then echo "${BASH_REMATCH[1]}"; fi
  done | sort -n | tail -n 1)
  # An array with no gaps from 0 or 1 covers every run by itself.
  if ((SLURM_ARRAY_TASK_MIN <= 1 && SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 == SLURM_ARRAY_TASK_COUNT)); then
    shards=$SLURM_ARRAY_TASK_COUNT
  fi
fi
if [[ -z $shards ]] || ((SLURM_ARRAY_TASK_MAX > shards)); then
  echo "sweep.slurm: this array is not a part of the sweep in $folder; give --array=1-N, or set SHARDS=N" >&2
  exit 2
fi
shard=$((SLURM_ARRAY_TASK_ID == 0 ? shards : SLURM_ARRAY_TASK_ID))/$shards
exec "${BRACE:-brace}" sweep "$@" --out "$folder" --shard "$shard" --threads "${SLURM_CPUS_PER_TASK:-1}"
