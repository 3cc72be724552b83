"""Fails unless COPY has the objects of ORIGINAL, under its own base name."""
import json
import sys
from pathlib import Path

import h5py
import numpy as np

# These describe one file's bytes.
STORAGE = {"filename", "file_checksum", "data_offset", "trl_offset",
           "data_dtype", "data_shape"}
# Hints name their file, and gain what formats in between carry along.
HINTS = "barkport"


def objects(container):
    return {path.name[len(container.stem):]: path
            for path in container.iterdir() if path.suffix != ".info"}


def fields(path):
    info = json.loads(Path(str(path) + ".info").read_text())
    kept = {key: info[key] for key in info.keys() - STORAGE}
    return json.dumps(kept, sort_keys=True)


def same_values(a, b):
    return np.array_equal(a, b, equal_nan=a.dtype.kind in "fc")


def same_attributes(a, b):
    assert sorted(a.attrs) == sorted(b.attrs), (a, sorted(b.attrs))
    for name in a.attrs:
        assert np.array_equal(a.attrs[name], b.attrs[name]), (a, name)


def main():
    original, copy = (objects(Path(path)) for path in sys.argv[1:])
    assert original.keys() == copy.keys(), sorted(copy)
    for key, path in original.items():
        assert fields(path) == fields(copy[key]), fields(copy[key])
        with h5py.File(path, "r") as a, h5py.File(copy[key], "r") as b:
            assert sorted(a) == sorted(b), (key, sorted(b))
            same_attributes(a, b)
            for name in a.keys() - {HINTS}:
                assert a[name].dtype == b[name].dtype, (key, name)
                assert a[name].shape == b[name].shape, (key, name)
                assert same_values(a[name][()], b[name][()]), (key, name)
                same_attributes(a[name], b[name])


if __name__ == "__main__":
    main()
