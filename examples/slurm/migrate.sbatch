#!/usr/bin/env bash
#SBATCH --job-name=barkport
#SBATCH --array=1-16
#SBATCH --cpus-per-task=2
#SBATCH --mem=1G
#SBATCH --output=barkport-%A-%a.log
#
# Migrates an archive as a job array, one shard per task:
#
#     sbatch --array=1-16 migrate.sbatch SRC_DIR DST_DIR --to bark
#
# The array must run from 1 to N. Submit it again to go on after a time limit or a failure.
# BARKPORT names the launcher if it is not on the PATH.
set -eu

if ((SLURM_ARRAY_TASK_MIN != 1 || SLURM_ARRAY_TASK_COUNT != SLURM_ARRAY_TASK_MAX)); then
  echo "error: the array must be 1-N with no gaps, or part of the archive would be left out" >&2
  exit 2
fi

exec "${BARKPORT:-barkport}" batch "$@" \
  --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" --threads "${SLURM_CPUS_PER_TASK:-1}"
