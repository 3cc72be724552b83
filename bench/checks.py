"""Checks barkport's output with readers that are not its own. Usage: checks.py CHECK EXPECTED OUTPUT"""
import hashlib
import json
import re
import sys
import wave
from pathlib import Path

import h5py
import numpy as np
import pandas as pd

FIRST_EVENT_DATATYPE = 1000


def datasets(arf):
    for entry_name, entry in arf.items():
        for name, dataset in entry.items():
            yield entry_name, name, dataset


def same_table(path, columns):
    """`columns` holds an array for each name. Text is in bytes there."""
    types = {name: values.dtype if values.dtype.kind in "iuf" else str for name, values in columns.items()}
    table = pd.read_csv(path, dtype=types, float_precision="round_trip", keep_default_na=False)
    return all(np.array_equal(table[name], [cell.decode() for cell in values] if types[name] is str else values)
               for name, values in columns.items())


def bark(source, output):
    with h5py.File(source) as arf:
        for entry, name, dataset in datasets(arf):
            values = dataset[:]
            if values.dtype.names:
                columns = {field: values[field] for field in values.dtype.names}
                assert same_table(Path(output, entry, f"{name}.csv"), columns), name
            elif dataset.attrs["datatype"] >= FIRST_EVENT_DATATYPE:
                assert same_table(Path(output, entry, f"{name}.csv"), {"start": values}), name
            else:
                stored = np.fromfile(Path(output, entry, f"{name}.dat"), values.dtype)
                assert np.array_equal(stored, values.ravel()), name


def batch(source, output):
    (line,) = map(json.loads, Path(output, "barkport-report.jsonl").read_text().splitlines())
    assert line["result"] == "converted" and re.fullmatch("sha256:[0-9a-f]{64}", line["digest"]), line
    bark(Path(source, line["source"]), Path(output, line["target"]))


def split(source, output):
    with h5py.File(source) as expected, h5py.File(output) as actual:
        for entry, name, dataset in datasets(expected):
            assert len(actual[entry]) == dataset.shape[1]
            for channel, values in enumerate(dataset[:].T):
                assert np.array_equal(actual[entry][f"{name}_{channel}"][:], values), channel


def wavs(source, output):
    files = sorted(Path(source).iterdir())
    with h5py.File(output) as actual:
        assert list(actual) == [file.stem for file in files]
        for file in files:
            with wave.open(str(file)) as sound:
                pcm = actual[file.stem]["pcm"]
                assert pcm.attrs["sampling_rate"] == sound.getframerate(), file
                assert pcm[:].tobytes() == sound.readframes(sound.getnframes()), file


def preview(source, output):
    """Every channel has an envelope, and beside it the least and the greatest of all its values."""
    page = Path(output).read_text()
    with h5py.File(source) as arf:
        channels = (dataset[:] for _, _, dataset in datasets(arf))
        ranges = [f"{values.min()} to {values.max()} uV" for values in channels]
    assert re.findall(r"-?\d+ to -?\d+ uV", page) == ranges
    assert page.count('<path class="envelope"') == len(ranges)


def arf(source, output):
    with h5py.File(source) as expected, h5py.File(output) as actual:
        assert list(expected) == list(actual)
        for entry, name, dataset in datasets(expected):
            copy = actual[entry][name]
            assert copy.dtype == dataset.dtype and np.array_equal(copy[:], dataset[:]), name


def spy(source, output):
    (analog,) = Path(output).glob("*.analog")
    info = json.loads(Path(f"{analog}.info").read_text())
    with open(analog, "rb") as file:
        assert hashlib.file_digest(file, "sha1").hexdigest() == info["file_checksum"]
    data = np.memmap(analog, info["data_dtype"], "r", info["data_offset"], tuple(info["data_shape"]))
    with h5py.File(source) as expected:
        for _, name, dataset in datasets(expected):
            assert np.array_equal(data[:, info["channel"].index(name)], dataset[:]), name


def nwb(source, output):
    with h5py.File(source) as expected, h5py.File(output) as actual:
        data = actual["acquisition/ElectricalSeries/data"]
        assert (data.compression, data.compression_opts, data.shuffle) == ("gzip", 4, True)
        names = list(actual["general/extracellular_ephys/electrodes/channel_name"].asstr())
        samples = data[:]
        for _, name, dataset in datasets(expected):
            assert np.array_equal(samples[:, names.index(name)], dataset[:]), name


def channel_sums(path):
    """The length and the sum of every channel, whatever dataset it is in."""
    sums = []

    def visit(_, node):
        if isinstance(node, h5py.Dataset) and not node.dtype.names:
            values = node[:].reshape(len(node), -1)
            sums.extend((len(values), float(column.sum(dtype=float))) for column in values.T)

    with h5py.File(path) as file:
        file.visititems(visit)
    return sums


def tag(baseline, output):
    """Every channel that the baseline script finds is in the output."""
    found = channel_sums(output)
    expected = channel_sums(baseline)
    assert expected and all(channel in found for channel in expected), [c for c in expected if c not in found]


if __name__ == "__main__":
    checks = {check.__name__: check for check in (bark, batch, split, wavs, preview, arf, spy, nwb, tag)}
    checks[sys.argv[1]](*sys.argv[2:])
