"""Times barkport as a whole process beside its baselines, checks its output, and prints a Markdown table."""
import argparse
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

HERE = Path(__file__).resolve().parent
BARKPORT = str(HERE.parent / "barkport")
COPY = ["cp", "-r", "--reflink=never", "{src}", "{dst}"]
COMPRESSORS = ["h5repack", "h5py"]
MODES = {"--no-sync": ["--no-sync"], "default": [], "--verify": ["--verify"]}


def script(name, *arguments):
    return [sys.executable, "-B", str(HERE / name), *map(str, arguments)]


def baseline(name):
    return script(f"baselines/{name}.py", "{src}", "{dst}")


@dataclass
class Job:
    """Converts the input `kind` of size `count`, as ARF or as the Bark tree made of it, to the format `to`."""
    name: str
    kind: str
    count: int
    to: str
    baselines: dict = field(default_factory=dict)
    flags: tuple = ()
    all_modes: bool = True


def all_jobs():
    there = {"cp": COPY, "script": baseline("arf_to_bark")}
    back = {"cp": COPY, "script": baseline("bark_to_arf")}
    repack = {"h5repack": ["h5repack", "-f", "GZIP=1", "{arf}", "{dst}"]}
    sha1 = {"openssl sha1": ["openssl", "sha1", "{src}"], "script": baseline("arf_to_spy")}
    return [
        Job("channels", "channels", 10**9, "bark", there),
        Job("channels-back", "channels", 10**9, "arf", back),
        Job("gzip", "gzip", 10**9, "bark", there),
        Job("gzip-back", "channels", 10**9, "arf", repack, ("-O", "arf.compression=gzip:1")),
        Job("entries", "entries", 5000, "bark", there),
        Job("entries-back", "entries", 5000, "arf", back),
        Job("events", "events", 5 * 10**6, "bark", there),
        Job("events-back", "events", 5 * 10**6, "arf", back),
        Job("syncopy", "channels", 10**9, "spy", sha1),
        Job("nwb", "channels", 10**9, "nwb", {"h5py": baseline("arf_to_nwb")}),
        Job("tag", "tag", 200 * 10**6, "arf", {"cp": COPY, "script": baseline("tag_to_arf")}),
        Job("small", "entries", 2, "bark", there),
        Job("entries-x10", "entries", 50_000, "bark", {"cp": COPY}, all_modes=False),
        Job("entries-x10-back", "entries", 50_000, "arf", {"cp": COPY}, all_modes=False),
        Job("events-x10", "events", 5 * 10**7, "bark", all_modes=False),
        Job("events-x10-back", "events", 5 * 10**7, "arf", all_modes=False),
        Job("channels-x10", "channels", 10**10, "bark", {"cp": COPY}, all_modes=False),
    ]


def remove(path):
    if path.is_dir():
        shutil.rmtree(path)
    else:
        path.unlink(missing_ok=True)


def size(path):
    """Holds no list of files, since a child's peak memory starts at that of this process."""
    if path.is_file():
        return path.stat().st_size
    return sum(os.path.getsize(os.path.join(folder, name)) for folder, _, names in os.walk(path) for name in names)


def prepare(job, work):
    """Returns the generated input and the job's source, making them unless they are there."""
    original = work / f"{job.kind}-{job.count}.{'bin' if job.kind == 'tag' else 'arf'}"
    if not original.exists():
        partial = work / "partial"
        make = script("inputs.py", job.kind, job.count, partial)
        subprocess.run(script("tag_input.py", partial, job.count) if job.kind == "tag" else make, check=True)
        partial.rename(original)
    source = original.with_suffix(".bark") if job.name.endswith("-back") else original
    if not source.exists():
        subprocess.run([BARKPORT, "convert", original, source, "--quiet"], check=True)
    return original, source


def measure(command, target):
    """Seconds and peak resident bytes of one run. Earlier writes are flushed first, so it does not pay for them."""
    remove(target)
    os.sync()
    with tempfile.TemporaryFile() as log:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        if status:
            log.seek(0)
            sys.exit(f"{shlex.join(command)} failed:\n{log.read().decode()}")
    return seconds, usage.ru_maxrss * 1024


def check(job, original, source, target):
    if job.kind == "tag":
        expected = target.with_name("expected.arf")
        subprocess.run(script("baselines/tag_to_arf.py", source, expected), check=True)
        subprocess.run(script("checks.py", "tag", expected, target), check=True)
        remove(expected)
    else:
        subprocess.run(script("checks.py", job.to, original, target), check=True)


def run(job, work, rounds, others):
    """The job's row of the table. Contenders take turns, so that a busy moment hits all of them."""
    original, source = prepare(job, work)
    target = work / f"out.{job.to}"
    convert = [BARKPORT, "convert", "{src}", "{dst}", *job.flags]
    modes = {mode: convert + flags for mode, flags in MODES.items() if job.all_modes or mode == "--no-sync"}
    baselines = {**job.baselines, **others}
    measure([part.format(src=source, dst=target) for part in modes["--no-sync"]], target)
    check(job, original, source, target)
    runs = {name: [] for name in [*modes, *baselines]}
    sizes = {}
    for _ in range(rounds):
        for name, command in {**modes, **baselines}.items():
            runs[name].append(measure([part.format(src=source, dst=target, arf=original) for part in command], target))
            sizes[name] = size(target)
    remove(target)
    seconds = {name: statistics.median(each for each, _ in results) for name, results in runs.items()}
    peak = max(memory for mode in modes for _, memory in runs[mode])
    ours = [f"{seconds[mode]:.2f}" if mode in modes else "" for mode in MODES]
    theirs = [f"{name} {seconds[name]:.2f} ({seconds[name] / seconds['--no-sync']:.2f}x)" for name in baselines]
    theirs += [f"size {sizes['--no-sync'] / sizes[name]:.3f} of {name}'s" for name in COMPRESSORS if name in sizes]
    return [job.name, f"{size(source) / 1e6:.1f}", *ours, f"{peak / 1e6:.0f}", "; ".join(theirs)]


def main():
    jobs = {job.name: job for job in all_jobs()}
    parser = argparse.ArgumentParser(prog="bench/run", description=__doc__)
    parser.add_argument("jobs", nargs="*", metavar="JOB", help=f"by default all of: {', '.join(jobs)}")
    parser.add_argument("--rounds", type=int, default=3, help="runs of each command; the median counts (3)")
    parser.add_argument("--work", type=Path, default=HERE.parent / "target" / "bench",
                        help="where inputs are made and kept; all jobs need 35 GB (target/bench)")
    parser.add_argument("--also", nargs=3, action="append", default=[], metavar=("JOBS", "NAME", "COMMAND"),
                        help="a further baseline for some jobs, separated by commas; COMMAND holds {src} and {dst}")
    options = parser.parse_args()
    if set(options.jobs) - set(jobs):
        parser.error(f"the jobs are: {', '.join(jobs)}")
    options.work.mkdir(parents=True, exist_ok=True)
    header = ["job", "source, MB", *(f"{mode}, s" for mode in MODES), "peak, MB", "baselines, s (their time / ours)"]
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for name in options.jobs or jobs:
        others = {label: shlex.split(command) for names, label, command in options.also if name in names.split(",")}
        print("| " + " | ".join(run(jobs[name], options.work, options.rounds, others)) + " |", flush=True)


if __name__ == "__main__":
    main()
