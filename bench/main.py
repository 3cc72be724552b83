"""Times barkport as a whole process beside its baselines, checks its output, and prints a Markdown table."""
import argparse
import shlex
from pathlib import Path

import conversions
import ratios
from timing import HERE


def names(table):
    return ", ".join(job.name for job in table.all_jobs())


def main():
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"by default all of: {names(conversions)}")
    parser.add_argument("--ratios", action="store_true",
                        help=f"the short table of ratios to yardsticks instead, whose jobs are: {names(ratios)}")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each command; the median counts (3)")
    parser.add_argument("--work", type=Path, default=HERE.parent / "target" / "bench",
                        help="where inputs are made and kept; all jobs need 35 GB, the ratios 4 GB (target/bench)")
    parser.add_argument("--also", nargs=3, action="append", default=[], metavar=("JOBS", "NAME", "COMMAND"),
                        help="a further baseline for some jobs, separated by commas; COMMAND holds {src} and {dst}. "
                             "With --ratios it replaces the yardstick")
    options = parser.parse_intermixed_args()
    table = ratios if options.ratios else conversions
    jobs = {job.name: job for job in table.all_jobs()}
    if set(options.jobs) - set(jobs):
        parser.error(f"the jobs are: {names(table)}")
    options.work.mkdir(parents=True, exist_ok=True)
    print("| " + " | ".join(table.HEADER) + " |\n" + "|---" * len(table.HEADER) + "|")
    for name in options.jobs or jobs:
        others = {label: shlex.split(command) for some, label, command in options.also if name in some.split(",")}
        print("| " + " | ".join(table.row(jobs[name], options.work, options.rounds, others)) + " |", flush=True)


if __name__ == "__main__":
    main()
