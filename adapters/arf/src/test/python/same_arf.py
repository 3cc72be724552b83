"""Compares an ARF file with its converted copy, as h5py reads them.

Usage: same_arf.py ORIGINAL COPY

Prints each difference, and exits with 1 if there is any. These do not count:
storage layout, byte order, the form of strings and uuids, the version
attributes, and the repairs that the specification requires in an entry.
"""
import sys
import uuid

import h5py
import numpy as np

VERSION = {"arf_library", "arf_library_version", "arf_version"}
BLOCK_ELEMENTS = 1 << 22


def members(group):
    """In the order of creation, where that is tracked."""
    names = []
    try:
        group.id.links.iterate(names.append, idx_type=h5py.h5.INDEX_CRT_ORDER)
    except (RuntimeError, ValueError, KeyError):
        return sorted(group)
    return [name.decode() for name in names]


def kind_of(dtype):
    """A type without its byte order and its padding."""
    if dtype.names:
        return [(name, kind_of(dtype[name])) for name in dtype.names]
    if dtype.subdtype:
        return kind_of(dtype.base), dtype.shape
    if h5py.check_string_dtype(dtype):
        return "text", h5py.check_string_dtype(dtype).length
    if h5py.check_vlen_dtype(dtype):
        return "list", kind_of(np.dtype(h5py.check_vlen_dtype(dtype)))
    return dtype.kind, dtype.itemsize, h5py.check_enum_dtype(dtype)


def bits_of(values):
    """Values in a form that is equal where their bits are, NaN included."""
    if isinstance(values, str):
        return values.encode("utf-8", "surrogateescape")
    if isinstance(values, bytes):
        return bytes(values)
    values = np.asarray(values)
    if values.dtype.names:
        return [bits_of(values[name]) for name in values.dtype.names]
    if values.dtype.kind in "OS":
        return [bits_of(item) for item in values.flat]
    return values.astype(values.dtype.newbyteorder("<")).tobytes()


def uuid_of(node):
    stored = node.attrs.get_id("uuid")
    kind = stored.get_type()
    variable = (kind.get_class() == h5py.h5t.STRING and kind.is_variable_str())
    if kind.get_size() == 16 and not variable:
        raw = np.empty((), "V16")
        stored.read(raw, mtype=kind)
        return str(uuid.UUID(bytes=raw.tobytes())).encode()
    text = bits_of(node.attrs["uuid"])
    return text.lower() if isinstance(text, bytes) else text


def attribute(node, name):
    if name == "uuid":
        return uuid_of(node)
    stored, value = node.attrs.get_id(name), node.attrs[name]
    text = h5py.check_string_dtype(stored.dtype)
    return ("text" if text else kind_of(stored.dtype), stored.shape,
            None if isinstance(value, h5py.Empty) else bits_of(value))


def is_repair(a, b, name):
    depth = a.name.count("/")
    if name not in a.attrs:
        if isinstance(a, h5py.Dataset):
            return depth == 2 and name in ("units", "datatype")
        return depth == 1 and a.name != "/" and name in ("uuid", "timestamp")
    if name not in b.attrs:
        return False
    old, new = a.attrs[name], b.attrs[name]
    if name == "timestamp":
        return np.asarray(old).itemsize < 8 and np.array_equal(old, new)
    if name == "units" and isinstance(old, (str, bytes)) and a.dtype.names:
        return bits_of(new) == [
            bits_of(old if field in ("start", "stop") else "")
            for field in a.dtype.names]
    return False


def compare_attributes(a, b):
    names = set(a.attrs) | set(b.attrs)
    for name in sorted(names - VERSION if a.name == "/" else names):
        old, new = (attribute(node, name) if name in node.attrs else "absent"
                    for node in (a, b))
        if old != new and not is_repair(a, b, name):
            yield f"{a.name}@{name}: {old!s:.200} became {new!s:.200}"


def compare_data(a, b):
    old, new = ((kind_of(node.dtype), node.shape) for node in (a, b))
    if old != new:
        yield f"{a.name}: {old} became {new}"
    elif a.shape == ():
        if bits_of(a[()]) != bits_of(b[()]):
            yield f"{a.name}: the value differs"
    elif a.size:
        step = max(1, BLOCK_ELEMENTS * len(a) // a.size)
        for at in range(0, len(a), step):
            if bits_of(a[at:at + step]) != bits_of(b[at:at + step]):
                yield f"{a.name}: values differ in the {step} from {at} on"
                return


def link_of(group, name):
    link = group.get(name, getlink=True)
    if isinstance(link, h5py.HardLink):
        return type(group[name])
    return link.path, getattr(link, "filename", None)


def compare(a, b):
    yield from compare_attributes(a, b)
    if isinstance(a, h5py.Dataset):
        yield from compare_data(a, b)
        return
    names, copied = members(a), members(b)
    if names != copied:
        yield f"{a.name}: members {names!s:.500} became {copied!s:.500}"
    for name in sorted(set(names) & set(copied)):
        old, new = link_of(a, name), link_of(b, name)
        if old != new:
            yield f"{a.name}: '{name}' was {old} and became {new}"
        elif old in (h5py.Group, h5py.Dataset):
            yield from compare(a[name], b[name])


def main(original, copy):
    with h5py.File(original, "r") as a, h5py.File(copy, "r") as b:
        differences = list(compare(a, b))
    for difference in differences:
        print(difference)
    return 1 if differences else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
