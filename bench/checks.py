"""Checks barkport's output with readers that are not its own. Usage: checks.py CHECK EXPECTED OUTPUT"""
import hashlib
import json
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd


def datasets(arf):
    for entry_name, entry in arf.items():
        for name, dataset in entry.items():
            yield entry_name, name, dataset


def bark(source, output):
    with h5py.File(source) as arf:
        for entry, name, dataset in datasets(arf):
            if dataset.dtype.names:
                types = {field: dataset.dtype[field] for field in dataset.dtype.names}
                table = pd.read_csv(Path(output, entry, f"{name}.csv"), dtype=types, float_precision="round_trip")
                assert all(np.array_equal(table[field], dataset[field]) for field in types), name
            else:
                assert np.array_equal(np.fromfile(Path(output, entry, f"{name}.dat"), dataset.dtype), dataset[:]), name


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
    {"bark": bark, "arf": arf, "spy": spy, "nwb": nwb, "tag": tag}[sys.argv[1]](*sys.argv[2:])
