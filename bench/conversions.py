"""The table of conversions: each in three modes, beside all of its baselines."""
import subprocess
from dataclasses import dataclass, field

from timing import BARKPORT, COPY, baseline, check, generated, measure, size, take_turns

COMPRESSORS = ["h5repack", "h5py"]
MODES = {"--no-sync": ["--no-sync"], "default": [], "--verify": ["--verify"]}
HEADER = ["job", "source, MB", *(f"{mode}, s" for mode in MODES), "peak, MB", "baselines, s (their time / ours)"]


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


def row(job, work, rounds, others):
    original = generated(job.kind, job.count, work)
    source = original.with_suffix(".bark") if job.name.endswith("-back") else original
    if not source.exists():
        subprocess.run([BARKPORT, "convert", original, source, "--quiet"], check=True)
    target = work / f"out.{job.to}"
    convert = [BARKPORT, "convert", "{src}", "{dst}", *job.flags]
    modes = {mode: convert + flags for mode, flags in MODES.items() if job.all_modes or mode == "--no-sync"}
    baselines = {**job.baselines, **others}
    measure(modes["--no-sync"], target, src=source)
    check("tag" if job.kind == "tag" else job.to, original, target)
    costs = take_turns({**modes, **baselines}, rounds, target, src=source, arf=original)
    plain = costs["--no-sync"]
    peak = max(costs[mode].peak for mode in modes)
    ours = [f"{costs[mode].seconds:.2f}" if mode in modes else "" for mode in MODES]
    theirs = [f"{name} {costs[name].seconds:.2f} ({costs[name].seconds / plain.seconds:.2f}x)" for name in baselines]
    theirs += [f"size {plain.output / costs[name].output:.3f} of {name}'s" for name in COMPRESSORS if name in costs]
    return [job.name, f"{size(source) / 1e6:.1f}", *ours, f"{peak / 1e6:.0f}", "; ".join(theirs)]
