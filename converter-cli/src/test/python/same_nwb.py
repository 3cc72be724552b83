"""Checks with h5py that an NWB file holds an ARF file's values at the right times. Usage: SRC.arf DST.nwb"""
import sys
from datetime import datetime

import h5py
import numpy as np

SPIKE_TIMES = 1001


def texts(values):
    return [value.decode() for value in values]


def seconds(dataset, times):
    """Stored times, as seconds since the start of their entry."""
    per_second = dataset.attrs["sampling_rate"] if np.ravel(dataset.attrs["units"])[0] == "samples" else 1
    return (times + dataset.attrs.get("offset", 0)) / per_second


def assert_times(actual, expected):
    np.testing.assert_allclose(actual, np.concatenate(expected), rtol=0, atol=1e-9)


def check_dataset(nwb, name, parts):
    """`parts` are the start of each entry in the session, and its dataset of this name."""
    first = parts[0][1]
    if first.dtype.names:
        table = nwb["intervals"][name]
        for field in ("start", "stop"):
            assert_times(table[f"{field}_time"], [start + seconds(part, part[field]) for start, part in parts])
        assert texts(table["label"]) == [label for _, part in parts for label in texts(part["name"])]
    elif first.attrs["datatype"] == SPIKE_TIMES:
        assert texts(nwb["units/unit_name"]) == [name]
        assert_times(nwb["units/spike_times"], [start + seconds(part, part[:]) for start, part in parts])
    elif first.attrs["units"] in ("s", "samples"):
        assert_times(nwb["acquisition"][name]["timestamp"], [start + seconds(part, part[:]) for start, part in parts])
    else:
        series = nwb["acquisition"][name]
        data = series["data"]
        assert data.dtype == first.dtype and np.array_equal(data, np.concatenate([part for _, part in parts]))
        assert data.compression == "gzip" and data.shuffle
        assert_times(series["timestamps"], [
            start + (np.arange(len(part)) + part.attrs.get("offset", 0)) / part.attrs["sampling_rate"]
            for start, part in parts])


with h5py.File(sys.argv[1]) as arf, h5py.File(sys.argv[2]) as nwb:
    session = datetime.fromisoformat(nwb["timestamps_reference_time"].asstr()[()])
    zero = int(session.replace(microsecond=0).timestamp()), session.microsecond
    starts = {name: (entry.attrs["timestamp"] - zero) @ [1, 1e-6] for name, entry in arf.items()}
    entries = sorted(starts, key=starts.get)
    assert texts(nwb["intervals/trials/entry_name"]) == entries
    assert_times(nwb["intervals/trials/start_time"], [[starts[name]] for name in entries])
    for dataset in arf[entries[0]]:
        check_dataset(nwb, dataset, [(starts[name], arf[name][dataset]) for name in entries])
        print(dataset)
