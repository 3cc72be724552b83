"""Makes inputs, and runs and times whole processes."""
import os
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
BARKPORT = str(HERE.parent / "barkport")
COPY = ["cp", "-r", "--reflink=never", "{src}", "{dst}"]
EXTENSIONS = {"tag": ".bin", "wavs": ""}
BLOCK_BYTES = 512  # The unit of ru_oublock.


@dataclass
class Cost:
    """What a command took. Sizes are in bytes, and `written` includes scratch files."""
    seconds: float
    peak: int
    written: int
    output: int


def script(name, *arguments):
    return [sys.executable, "-B", str(HERE / name), *map(str, arguments)]


def baseline(name):
    return script(f"baselines/{name}.py", "{src}", "{dst}")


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


def generated(kind, count, work):
    """The path of a seeded input, which is made unless it is there."""
    path = work / f"{kind}-{count}{EXTENSIONS.get(kind, '.arf')}"
    if not path.exists():
        partial = work / "partial"
        remove(partial)
        make = script("tag_input.py", partial, count) if kind == "tag" else script("inputs.py", kind, count, partial)
        subprocess.run(make, check=True)
        partial.rename(path)
    return path


def measure(command, target, **paths):
    """One run, with {dst} and the other paths filled in. Earlier writes are flushed, so it does not pay for them."""
    command = [part.format(dst=target, **paths) for part in command]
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
    return Cost(seconds, usage.ru_maxrss * 1024, usage.ru_oublock * BLOCK_BYTES, size(target))


def take_turns(commands, rounds, target, **paths):
    """By name, the median time and the greatest sizes. Commands take turns, so that a busy moment hits all of them."""
    runs = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            runs[name].append(measure(command, target, **paths))
    remove(target)
    return {name: Cost(statistics.median(cost.seconds for cost in costs), max(cost.peak for cost in costs),
                       max(cost.written for cost in costs), max(cost.output for cost in costs))
            for name, costs in runs.items()}


def check(name, source, target):
    """Fails unless the output passes this check of checks.py. That of a tag is compared with the baseline script's."""
    expected = target.with_name("expected.arf")
    if name == "tag":
        subprocess.run(script("baselines/tag_to_arf.py", source, expected), check=True)
    subprocess.run(script("checks.py", name, expected if name == "tag" else source, target), check=True)
    remove(expected)
