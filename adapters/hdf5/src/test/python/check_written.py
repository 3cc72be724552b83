"""Checks a file of Trees.java with libhdf5, changes it, and checks again.

Usage: check_written.py numbers|tables|attributes|links FILE
"""
import sys

import h5py
import numpy as np
from numpy.testing import assert_array_equal

STORAGES = ("contiguous", "growable", "gzip")
TYPES = """int8 uint8 int16 uint16 int32 uint32 int64 uint64 float16 float32
    float64 complex64 complex128 bool""".split()
SHAPES = {name: (name, (7,)) for name in TYPES} | {
    "empty": ("int16", (0, 3)),
    "no_channels": ("int16", (5, 0)),
    "cube": ("int32", (1000, 3, 2)),
    "medium": ("int16", (150_001,)),
    "long": ("int16", (3_000_001, 3)),
    "wide": ("uint8", (3, 700_001)),
}


def pattern(dtype, shape):
    count = np.dtype(dtype).itemsize * int(np.prod(shape))
    period = np.arange(2 if dtype == "bool" else 251, dtype="u1")
    repeated = np.tile(period, count // len(period) + 1)
    return repeated[:count].view(dtype).reshape(shape)


def grown(shape):
    return (2 * shape[0] + (3 if np.prod(shape) > 10000 else 70000),
            *shape[1:])


def numbers(file, changed):
    for storage in STORAGES:
        assert file[storage]["scalar"].shape == ()
        assert file[storage]["scalar"][()] == 2.5
        for name, (dtype, shape) in SHAPES.items():
            data = file[storage][name]
            growable = storage != "contiguous"
            shape = grown(shape) if changed and growable else shape
            assert (data.dtype, data.shape) == (np.dtype(dtype), shape), name
            assert data[()].tobytes() == pattern(dtype, shape).tobytes(), name
            assert (data.maxshape[0] is None) == growable
            assert (data.compression == "gzip") == (storage == "gzip")


def change_numbers(file):
    for storage in STORAGES[1:]:
        for name, (dtype, shape) in SHAPES.items():
            data = file[storage][name]
            data.resize(grown(shape))
            if data.size:
                data[shape[0]:] = pattern(dtype, data.shape)[shape[0]:]


def check_record(record, row):
    assert record["start"] == row / 2
    assert record["flag"] == (row % 2 == 1)
    assert record["label"].decode() == (f"süß{row}" if row % 3 else "")
    assert record["code"].decode() == f"c{row}"
    assert record["side"] == (1 if row % 2 else -1)
    assert record["wave"].ravel().tolist() == list(range(row, row + 6))
    assert record["peaks"].tolist() == list(range(row % 4))
    assert record["at"].tolist() == (row % 256, -row)
    assert record["raw"].tobytes() == bytes([row % 256, 0])


def tables(file, changed):
    for group in file.values():
        for name, rows in (("none", 0), ("few", 3), ("many", 9000)):
            data = group[name][()]
            assert len(data) == rows + changed
            for row in range(rows):
                check_record(data[row], row)
            if changed:
                check_record(data[rows], 1)
        sides = h5py.check_enum_dtype(group["few"].dtype["side"])
        assert sides == {"right": 1, "left": -1}
        assert group["grid"].asstr()[()].tolist() == [
            ["", "new" if changed else "é", "éé"], ["ééé", "é" * 4, "é" * 5]]
        assert group["word"].asstr()[()] == "éé"
        assert [len(text) for text in group["essay"]] == [
            65_504, 135_496, 205_504]


def change_tables(file):
    for group in file.values():
        group["grid"][0, 1] = "new"
        for name in ("none", "few", "many"):
            group[name].resize((len(group[name]) + 1,))
            group[name][-1:] = group["few"][1:2]


def check_values(attrs):
    for name, value in {
        "int": np.int64(-3), "big": np.uint64(2 ** 63),
        "real": np.float64(0.1), "bool": np.bool_(True), "größe": "µV",
        "blank": "", "nul": np.bytes_("é\0b".encode()),
        "latin": np.bytes_(b"\xb5V"), "long": "x" * 70_000,
        "fixed": np.bytes_(b"abcd"), "small": np.uint64(1),
        "half": np.float16(1.5), "complex": np.complex64(1 + 2j),
        "null": h5py.Empty("f4"),
    }.items():
        assert type(attrs[name]) is type(value), name
        assert attrs[name] == value, name
    assert attrs["words"].tolist() == ["w0", "w1"]
    assert attrs["matrix"].tolist() == [[0, 1, 2], [3, 4, 5]]
    assert attrs["empty"].shape == (0,)
    assert attrs["record"]["n"] == 1
    assert attrs["record"]["note"] in ("hi", b"hi")


def counted(file):
    return [(int(name[5:]), file[name])
            for name in file if name.startswith("count")]


def attributes(file, changed):
    check_values(file.attrs)
    check_values(file["mixed"].attrs)
    assert_array_equal(file["only_large"].attrs["ramp"], range(20_000))
    for n in range(30):
        assert_array_equal(file["mixed"].attrs[f"ramp{n}"],
                           range(490 + n if n else 9000))
    assert len(counted(file)) == 7
    for count, group in counted(file):
        kept = range(1, count, 2) if changed else range(count)
        expected = {f"a{n}": f"v{n}" for n in kept}
        expected |= {f"b{n}": n for n in range(400 * changed)}
        assert dict(group.attrs) == expected
    for name in ("only_large", "mixed") if changed else ():
        assert file[name].attrs["note"] == "added"
        assert_array_equal(file[name].attrs["more"], range(30_000))


def change_attributes(file):
    for count, group in counted(file):
        for n in range(400):
            group.attrs[f"b{n}"] = n
        for n in range(0, count, 2):
            del group.attrs[f"a{n}"]
    for name in ("only_large", "mixed"):
        file[name].attrs["note"] = "added"
        file[name].attrs["more"] = np.arange(30_000)


def by_creation(group):
    names = []
    group.id.links.iterate(names.append, idx_type=h5py.h5.INDEX_CRT_ORDER)
    return [name.decode() for name in names]


def links(file, changed):
    assert len(counted(file)) == 7
    for count, group in counted(file):
        expected = [f"e{count - n}" for n in range(count)]
        if changed:
            del expected[:min(count, 1200):2]
            expected += [f"new{n}" for n in range(2000)]
        assert by_creation(group) == expected
        assert all(group.id.links.exists(name.encode()) for name in expected)
    for group in (file["compact"], file["dense"]):
        assert by_creation(group)[:5] == [
            "zürich", "n" * 5000, "soft", "dangling", "external"]
        assert len(group["zürich"]) == len(group["n" * 5000]) == 0
        assert group["soft"] == file["count8/e1"]
        assert group.get("dangling", getlink=True).path == "nowhere"
        external = group.get("external", getlink=True)
        assert (external.filename, external.path) == ("other.h5", "/x")


def change_links(file):
    for count, group in counted(file):
        for n in range(2000):
            group[f"new{n}"] = h5py.SoftLink("/compact")
        for n in range(0, min(count, 1200), 2):
            del group[f"e{count - n}"]


def main(name, path):
    check, change = {
        "numbers": (numbers, change_numbers),
        "tables": (tables, change_tables),
        "attributes": (attributes, change_attributes),
        "links": (links, change_links),
    }[name]
    with h5py.File(path, "r") as file:
        check(file, False)
    with h5py.File(path, "r+") as file:
        change(file)
    with h5py.File(path, "r") as file:
        check(file, True)


if __name__ == "__main__":
    main(*sys.argv[1:])
