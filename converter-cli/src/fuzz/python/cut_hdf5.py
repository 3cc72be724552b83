"""Cuts HDF5 files into small ones, in which a fuzzer finds more.

usage: cut_hdf5.py FOLDER FILE...

An NWB file gives a file for each series and table. Any other gives an ARF
file for each dataset.
"""
import os
import sys

import h5py

MAX_BYTES = 60000
NWB_PARENTS = "acquisition", "intervals", "processing", "stimulus/presentation"
NWB_SHARED = ("identifier", "session_description", "session_start_time",
              "timestamps_reference_time", "general/extracellular_ephys",
              "general/subject")


def arf_parts(source):
    names = []
    source.visit(names.append)
    return [name for name in names if isinstance(source[name], h5py.Dataset)]


def copy_arf(source, name, file):
    file.attrs["arf_version"] = "2.1"
    entry = file.create_group("entry")
    entry.attrs["timestamp"] = [1500000000, 0]
    entry.copy(source[name], "data")


def nwb_parts(source):
    return ["units"] + [f"{parent}/{name}" for parent in NWB_PARENTS
                        for name in source.get(parent, ())]


def copy_nwb(source, part, file):
    for name in (part,) + NWB_SHARED:
        if name in source:
            file.copy(source[name], name)

    def relink(value):
        if not isinstance(value, h5py.Reference):
            return value
        return file.get(source[value].name if value else "/", file).ref

    # HDF5 does not carry references from one file to another.
    names = ["/"]
    file.visit(names.append)
    for name in names:
        for key, value in source[name].attrs.items():
            if name == "/" or isinstance(value, h5py.Reference):
                file[name].attrs[key] = relink(value)
        old = source[name]
        if isinstance(old, h5py.Dataset) and old.ndim == 1:
            for row in range(len(old) if old.dtype.hasobject else 0):
                if old.dtype.names:
                    file[name][row] = tuple(map(relink, old[row]))
                elif h5py.check_ref_dtype(old.dtype):
                    file[name][row] = relink(old[row])


def main(folder, paths):
    os.makedirs(folder, exist_ok=True)
    for path in paths:
        is_nwb = path.endswith(".nwb")
        with h5py.File(path, "r") as source:
            parts = nwb_parts(source) if is_nwb else arf_parts(source)
            for index, part in enumerate(parts):
                seed = f"{folder}/{os.path.basename(path)}-{index}"
                version = "latest" if index % 2 else "earliest"
                with h5py.File(seed, "w", libver=version) as file:
                    (copy_nwb if is_nwb else copy_arf)(source, part, file)
                if os.path.getsize(seed) > MAX_BYTES:
                    os.remove(seed)


if __name__ == "__main__":
    main(sys.argv[1], sys.argv[2:])
