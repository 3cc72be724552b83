"""Writes, with h5py, files that use the corners of HDF5 into a folder."""
import os
import sys
import zlib

import h5py
import numpy as np
from h5py import h5a, h5d, h5f, h5p, h5s, h5t

random = np.random.default_rng(7)
TEXT = h5py.string_dtype()
SIDE = h5py.enum_dtype({"left": -1, "right": 300}, basetype=">i2")
NUMBERS = "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8 c8 c16".split()
FILTERS = {
    "plain": {},
    "gzip": dict(compression="gzip"),
    "lzf": dict(compression="lzf"),
    "sum": dict(fletcher32=True),
    "shuffle": dict(shuffle=True),
    "all": dict(compression="gzip", shuffle=True, fletcher32=True),
}


def ramp(shape, dtype="i2"):
    values = np.arange(int(np.prod(shape))) * 7 % 1001
    return values.astype(dtype).reshape(shape)


def records(count):
    inner = np.dtype([("x", ">f4"), ("tag", "S3")], align=True)
    fields = {"flag": "?", "start": ">f8", "side": SIDE, "at": inner,
              "wave": (">i2", (3, 2)), "label": TEXT, "z": "c8",
              "run": h5py.vlen_dtype("i4"), "pair": (inner, (2,))}
    rows = np.zeros(count, np.dtype(dict(
        names=list(fields), formats=list(fields.values()),
        offsets=range(0, 24 * len(fields), 24), itemsize=220)))
    for i in range(count):
        rows[i] = (i % 2, i / 3, (-1, 300, 5)[i % 3], (i, b"ab"),
                   ramp((3, 2)) + i, "süß" * (i % 4), i + 2j,
                   np.arange(i % 5, dtype="i4"), [(1, b"c"), (i, b"def")])
    return rows


def low_level(group, name, stored, data, plist=None, memory=None):
    space = h5s.create_simple(data.shape)
    dataset = h5d.create(group.id, name.encode(), stored, space, dcpl=plist)
    dataset.write(h5s.ALL, h5s.ALL, data, mtype=memory)


def add_types(group):
    for code in NUMBERS:
        for order, mark in ("<", "le"), (">", "be"):
            data = ramp((40, 3), order + code)
            group[code + mark] = data
            group.create_dataset(code + mark + "z", data=data, chunks=(7, 2),
                                 **FILTERS["all"])
            group.attrs[code + mark] = data[5:7]
            group.attrs[code + mark + " scalar"] = data[5, 1, ...]
    group["bool"] = ramp(9) % 2 == 0
    group["scalar"] = 2.5
    group["scalar text"] = "µV"
    group["no frames"] = np.zeros((0, 3))
    group["no channels"] = np.zeros((3, 0))
    group["records"] = records(300)
    group.create_dataset("record tiles", data=records(60).reshape(5, 4, 3),
                         chunks=(2, 3, 2), compression="gzip")
    group["fixed"] = np.array([b"", b"abc", b"\xb5V", b"a\0b"], "S3")
    group["enum"] = np.array([300, -1, 7], SIDE)
    group["opaque"] = np.array([b"ab\0", b"\0\0\1"], "V3")
    group.create_dataset("arrays", (4,), ("i4", (2, 3)))[...] = ramp((4, 2, 3))
    group.create_dataset("no text yet", (3,), TEXT)
    group["committed"] = records(1).dtype
    group["committed"].attrs["note"] = "on a type"
    group.create_dataset("uses committed", data=records(4),
                         dtype=group["committed"])
    group["small"] = np.dtype(">u2")
    group.attrs.create("committed", [1, 2], dtype=group["small"])
    group.attrs["records"] = records(3)
    group.attrs["empty"] = np.zeros((2, 0), "f4")
    group.attrs["null"] = h5py.Empty("i2")
    group.attrs[" spaced ü "] = ["a", "", "ü"]


def add_chunks(group):
    """With the newest structures, the maximum shape selects the index."""
    limits = {"fixed": (50, 9, 4), "roomy": (70, 20, 6),
              "grows": (None, 12, 4), "widens": (60, None, 7),
              "both": (None, None, 4)}
    for name, options in FILTERS.items():
        for limit, maxshape in limits.items():
            dataset = group.create_dataset(
                f"{name} {limit}", (50, 9, 4), "i4", chunks=(4, 2, 3),
                maxshape=maxshape, fillvalue=-7, **options)
            dataset[3:21] = ramp((18, 9, 4))
            dataset[40:, 5:] = random.integers(-2**31, 2**31, (10, 4, 4))
        group.create_dataset(f"{name} single", data=ramp((9, 5), "u1"),
                             chunks=(9, 5), **options)
        group.create_dataset(f"{name} frames", data=ramp((9000, 2)),
                             chunks=(700, 2), **options)
    group.create_dataset("long runs", data=ramp((5, 40000)), chunks=(2, 17000))
    group.create_dataset("unwritten", (9, 2), ">f4", fillvalue=1.5)
    group.create_dataset("no chunks", (9,), "i2", chunks=(2,), fillvalue=3)
    masked = group.create_dataset("masked", (12,), "i2", chunks=(4,),
                                  shuffle=True, compression="gzip")
    masked[:4] = ramp(4)
    masked.id.write_direct_chunk((4,), ramp(4).tobytes(), filter_mask=3)
    masked.id.write_direct_chunk((8,), zlib.compress(ramp(4)), filter_mask=1)
    for name, prepare in {
        "compact": lambda p: p.set_layout(h5d.COMPACT),
        "implicit": lambda p: (p.set_chunk((4, 2)),
                               p.set_alloc_time(h5d.ALLOC_TIME_EARLY)),
        "sum first": lambda p: (p.set_chunk((4, 2)), p.set_fletcher32(),
                                p.set_shuffle(), p.set_deflate(0)),
    }.items():
        plist = h5p.create(h5p.DATASET_CREATE)
        prepare(plist)
        low_level(group, name, h5t.STD_I64LE, ramp((11, 5), "i8"), plist)


def add_deep_indexes(group):
    for name, maxshape in ("fixed", None), ("grows", (None,)):
        dataset = group.create_dataset(name, (300000,), "i2", chunks=(1,),
                                       maxshape=maxshape, fillvalue=9)
        for start in 0, 2000, 9000, 140000, 299000:
            dataset[start:start + 1000] = ramp(1000)
    group.create_dataset("both", data=ramp((150, 100)), chunks=(1, 1),
                         maxshape=(None, None))


def add_links(file):
    group = file.create_group("links")
    for name in "zeta", "alpha", "\U0001f426", "\uff21", "Mid":
        group.create_group(name)
    group["alpha/up"] = group
    group["again"] = group["zeta"]
    group["soft"] = h5py.SoftLink("/nowhere/süß")
    file.create_group("far")["away"] = h5py.ExternalLink("ü.h5", "/there")


def add_crowds(file, links):
    crowd = file.create_group("crowd", track_order=True)
    for i in range(links):
        crowd[f"{i * 7919 % links:0100}"] = h5py.SoftLink(f"/{i}")
    for i in range(0, links // 3):
        del crowd[f"{i * 7919 % links:0100}"]
    untracked = file.create_group("untracked")
    for i in range(400):
        untracked[f"n{i * 37 % 400}"] = crowd
        crowd.attrs[f"a{i * 37 % 400}"] = i
    for i in range(3):
        crowd.attrs[f"huge{i}"] = ramp(9000 + i, "f8")
        crowd.attrs[f"long{i}"] = "é" * (70000 + i)


def write_oddities(path):
    with h5py.File(path, "w", track_order=True) as file:
        attrs = file.attrs
        attrs["z"], attrs["a"] = 1, np.float32(0.5)
        attrs["reference"] = file.ref
        attrs["large"], attrs["small"] = np.uint64(2**63), np.uint64(5)
        attrs["latin"] = np.bytes_(b"\xb5V")
        for encoding in "ascii", "utf-8":
            for form, size in ("fixed", 3), ("variable", None):
                attrs.create(f"{form} {encoding}", b"a",
                             dtype=h5py.string_dtype(encoding, size))
        attrs["no texts"] = np.zeros(0, "S4")
        attrs["null"] = h5py.Empty("f8")
        attrs["grid"] = [[True], [False]]
        attrs["too many"] = np.zeros(2**20 + 1, "i1")
        wide = h5t.STD_U64LE.copy()
        wide.set_size(16)
        wide.set_precision(128)
        h5a.create(file.id, b"wide", wide, h5s.create(h5s.SCALAR)).write(
            np.array(bytes(range(16)), "V16"), mtype=wide)
        for name, rule in [("spaces", h5t.STR_SPACEPAD),
                           ("ended", h5t.STR_NULLTERM)]:
            text = h5t.C_S1.copy()
            text.set_size(4)
            text.set_strpad(rule)
            low_level(file, name, text, np.array([b"a b ", b"a\0zz"]),
                      memory=text)
        narrow = h5t.STD_I32BE.copy()
        narrow.set_precision(20)
        narrow.set_offset(3)
        narrow.set_size(3)
        low_level(file, "20 bits", narrow, np.array([-2**19, -1, 2**19 - 1]))
        file["references"] = np.array([file.ref], h5py.ref_dtype)
        file["null"] = h5py.Empty("i2")
        file.create_dataset("nested text", (1,), [("names", TEXT, (2,))])
        file.create_dataset("scaled", data=ramp(9), scaleoffset=0)
        file.create_dataset("external", (4,), "u1", external=[("x", 0, 4)])
        layout = h5py.VirtualLayout((4,), "u1")
        layout[:] = h5py.VirtualSource("other.h5", "data", (4,))
        file.create_virtual_dataset("virtual", layout)
        file["contiguous"] = ramp((3, 4))
        for name in "plain", "gzip":
            sparse = file.create_dataset(
                "sparse " + name, (2**32 + 10,), "i2", chunks=(1000,),
                fillvalue=-1, **FILTERS[name])
            sparse[2**32 + 1:2**32 + 4] = [1, 2, 3]
        file.create_dataset("wide", (2, 2**31 + 5), "i1", chunks=(1, 999))[
            1, 2**31 + 3] = 8


def write_refusals(folder):
    with h5py.File(os.path.join(folder, "big_chunk.h5"), "w") as file:
        file.create_dataset("data", (2**30,), "u1", chunks=(2**30,), **FILTERS[
            "gzip"]).id.write_direct_chunk((0,), zlib.compress(b"0"))
    with h5py.File(os.path.join(folder, "bad_chunks.h5"), "w") as file:
        for name, options, content in [
            ("sum", FILTERS["sum"], b"12345678" + b"\1\2\3\4"),
            ("short", FILTERS["gzip"], zlib.compress(b"1234567")),
            ("bomb", FILTERS["gzip"], zlib.compress(bytes(10**6))),
            ("lzf", FILTERS["lzf"], b"\x20\x09"),
        ]:
            file.create_dataset(name, (8,), "u1", chunks=(8,), **options
                                ).id.write_direct_chunk((0,), content)


def write_long_rows(path):
    with h5py.File(path, "w") as file:
        traces = file.create_dataset("traces", (50,), h5py.vlen_dtype("f8"))
        for row in range(len(traces)):
            traces[row] = np.full(2**17, row)


def small_addresses(path):
    plist = h5p.create(h5p.FILE_CREATE)
    plist.set_sizes(4, 4)
    plist.set_userblock(1024)
    return h5py.File(h5f.create(os.fsencode(path), fcpl=plist))


def main(folder):
    for version in "earliest", "latest":
        with h5py.File(f"{folder}/{version}.h5", "w", libver=version) as file:
            add_types(file.create_group("types"))
            add_chunks(file.create_group("chunks"))
            add_links(file)
        with h5py.File(f"{folder}/{version}_deep.h5", "w",
                       libver=version) as file:
            add_deep_indexes(file)
            add_crowds(file, 6000 if version == "latest" else 30)
    with small_addresses(f"{folder}/small_addresses.h5") as file:
        add_types(file.create_group("types"))
        add_chunks(file.create_group("chunks"))
        add_links(file)
    write_oddities(f"{folder}/oddities.h5")
    write_long_rows(f"{folder}/long_rows.h5")
    write_refusals(folder)


if __name__ == "__main__":
    main(sys.argv[1])
