"""The table of ratios: barkport's time over that of one yardstick, and the most that it should be."""
import os
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

from timing import BARKPORT, COPY, HERE, baseline, check, generated, measure, take_turns

HEADER = ["job", "yardstick", "ours, s", "yardstick, s", "ratio", "goal", "peak, MB", "written, MB"]
JAVA_BIN = os.path.join(os.environ["JAVA_HOME"], "bin") if os.environ.get("JAVA_HOME") else ""
CONVERT = [BARKPORT, "convert", "{src}", "{dst}", "--no-sync"]
# A shorter job is run more often, since a single hiccup would decide its median.
SHORT_SECONDS = 0.5
SHORT_REPEATS = 5


@dataclass
class Job:
    """`source` makes the input in the work folder. `check` names a function of checks.py."""
    name: str
    source: Callable[[Path], Path]
    target: str
    check: str
    command: list
    yardstick: str
    yardstick_command: list
    goal: float


def song(work):
    """Also compiles the yardstick."""
    subprocess.run([os.path.join(JAVA_BIN, "javac"), "-d", work, HERE / "baselines" / "Empty.java"], check=True)
    return HERE.parent / "testdata" / "song.arf"


def channels(work):
    return generated("channels", 10**9, work)


def archive(work):
    """A folder that holds nothing but the 32 channels."""
    folder = work / "archive"
    folder.mkdir(exist_ok=True)
    (folder / "channels.arf").unlink(missing_ok=True)
    os.link(channels(work), folder / "channels.arf")
    return folder


def all_jobs():
    empty = [os.path.join(JAVA_BIN, "java"), "-cp", "{work}", "baselines.Empty"]
    batch = [BARKPORT, "batch", "{src}", "{dst}", "--to", "bark", "--no-sync"]
    verify = [BARKPORT, "convert", "{src}/channels.arf", "{dst}", "--to", "bark", "--no-sync", "--verify"]
    return [
        Job("song", song, "out.bark", "bark", CONVERT, "empty Java", empty, 4.5),
        Job("channels", channels, "out.bark", "bark", CONVERT,
            "bark-convert-arf", ["bark-convert-arf", "{src}", "{dst}"], 0.3),
        Job("batch", archive, "out", "batch", batch, "convert --verify", verify, 1.5),
        Job("syncopy", channels, "out.spy", "spy", CONVERT, "openssl sha1", ["openssl", "sha1", "{src}"], 1.7),
        Job("syncopy-verify", channels, "out.spy", "spy", [*CONVERT, "--verify"], "not verified", CONVERT, 2),
        Job("split", lambda work: generated("probe", 10**9, work), "out.arf", "split", [*CONVERT, "--split-channels"],
            "not split", CONVERT, 2),
        Job("wavs", lambda work: generated("wavs", 5000, work), "out.arf", "wavs", CONVERT, "cp -r", COPY, 4),
        Job("tag", lambda work: generated("tag", 200 * 10**6, work), "out.arf", "tag", CONVERT,
            "script", baseline("tag_to_arf"), 0.7),
        Job("preview", channels, "out.html", "preview", [BARKPORT, "preview", "{src}", "{dst}"],
            "convert", [*CONVERT, "--to", "bark"], 2),
    ]


def row(job, work, rounds, others):
    """A command in `others` replaces the yardstick. One that is not installed leaves the ratio empty."""
    source = job.source(work)
    target = work / job.target
    name, yardstick = next(iter(others.items()), (job.yardstick, job.yardstick_command))
    commands = {"ours": job.command, name: yardstick} if shutil.which(yardstick[0]) else {"ours": job.command}
    measure(job.command, target, src=source)
    check(job.check, source, target)
    if measure(job.command, target, src=source).seconds < SHORT_SECONDS:
        rounds *= SHORT_REPEATS
    costs = take_turns(commands, rounds, target, src=source, work=work)
    ours, theirs = costs["ours"], costs.get(name)
    compared = [f"{theirs.seconds:.3f}", f"{ours.seconds / theirs.seconds:.2f}"] if theirs else ["not installed", ""]
    return [job.name, name, f"{ours.seconds:.3f}", *compared, f"{job.goal:g}",
            f"{ours.peak / 1e6:.0f}", f"{ours.written / 1e6:.0f}"]
