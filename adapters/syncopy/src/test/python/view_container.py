"""Checks containers by the rules that Syncopy applies on loading them.

Prints, as JSON, what Syncopy would then show of each object of the last one.
"""
import hashlib
import json
import sys
from pathlib import Path

import h5py
import numpy as np

REQUIRED = ("filename dataclass data_dtype data_shape data_offset trl_dtype "
            "trl_shape trl_offset file_checksum order checksum_algorithm "
            "_version _log cfg dimord samplerate").split()
AXES = {
    "AnalogData": ["time", "channel"],
    "TimeLockData": ["time", "channel"],
    "SpectralData": ["time", "taper", "freq", "channel"],
    "CrossSpectralData": ["time", "freq", "channel_i", "channel_j"],
    "SpikeData": ["sample", "channel", "unit"],
    "EventData": ["sample", "eventid"],
}
MAX_SHOWN = 2000


def mapped(path, info, prefix, dataset):
    """The array where the .info file says it is, which must be HDF5's."""
    assert info[prefix + "_dtype"] == dataset.dtype.name
    assert tuple(info[prefix + "_shape"]) == dataset.shape
    if dataset.size == 0:
        return dataset[()]
    array = np.memmap(path, info[prefix + "_dtype"], "r",
                      info[prefix + "_offset"], dataset.shape, info["order"])
    assert array.tobytes() == dataset[()].tobytes()
    return np.asarray(array)


def shown(array):
    small = array.size <= MAX_SHOWN and array.dtype.kind in "iuf"
    return array.tolist() if small else None


def continuous(info, data, trials):
    dimord = info["dimord"]
    assert data.ndim == len(dimord) and info["samplerate"] > 0
    for axis in AXES[info["dataclass"]][1:]:
        assert info[axis] is None or len(info[axis]) == data.shape[
            dimord.index(axis)]
    frames = np.moveaxis(data, dimord.index("time"), 0)
    assert trials[:, 1].max() <= len(frames)
    if info["dataclass"] == "TimeLockData":
        assert len({(t[1] - t[0], t[2]) for t in trials}) == 1
    return [shown(frames[int(t[0]):int(t[1])]) for t in trials]


def discrete(info, data, trials):
    """Each trial's rows, with the sample counted from the trigger."""
    dimord = info["dimord"]
    assert data.dtype.kind in "iu" and data.shape[1] == len(dimord)
    assert info["samplerate"] >= 1
    samples = data[:, dimord.index("sample")]
    assert np.all(samples[1:] >= samples[:-1])
    if info["dataclass"] == "SpikeData":
        for column in ("channel", "unit"):
            codes = np.unique(data[:, dimord.index(column)])
            assert len(info[column]) == len(codes) > 0
    views = []
    for number, trial in enumerate(trials):
        first, end = np.searchsorted(samples, trial[:2])
        assert first == end or number <= samples[-1]
        rows = data[first:end].astype(np.int64)
        rows[:, dimord.index("sample")] += int(trial[2]) - int(trial[0])
        views.append(shown(rows))
    return views


def view(path):
    info = json.loads(Path(str(path) + ".info").read_text("ascii"))
    assert all(field in info for field in REQUIRED)
    kind = info["dataclass"]
    assert info["filename"] == path.name and path.name.count(".") == 1
    assert path.name.startswith(path.parent.stem)
    assert path.suffix == "." + kind[:-len("Data")].lower()
    assert set(AXES[kind]) <= set(info["dimord"])
    assert info["checksum_algorithm"] == "openssl_sha1"
    assert info["file_checksum"] == hashlib.sha1(path.read_bytes()).hexdigest()
    with h5py.File(path, "r") as file:
        data = mapped(path, info, "data", file["data"])
        trials = mapped(path, info, "trl", file["trialdefinition"])
        members = sorted(file)
        if "waveform" in file:
            assert len(file["waveform"]) == len(data)
    bounds = trials[:, :2]
    assert len(trials) > 0 and trials.shape[1] >= 3
    assert np.all(bounds == np.round(bounds)) and bounds.min() >= 0
    cut = discrete if "sample" in info["dimord"] else continuous
    return dict(info, members=members, trialdefinition=shown(trials),
                trials=cut(info, data, trials))


def main():
    for container in sys.argv[1:]:
        paths = [path for path in sorted(Path(container).iterdir())
                 if path.suffix != ".info"]
        assert paths, container
        views = {path.name: view(path) for path in paths}
    print(json.dumps(views))


if __name__ == "__main__":
    main()
