"""Lists HDF5 files as h5py reads them, in the form of Listing.java."""
import hashlib
import struct
import sys

import h5py
import numpy as np


def is_variable(dtype):
    return h5py.check_vlen_dtype(dtype) is not None


def type_name(dtype):
    text = h5py.check_string_dtype(dtype)
    members = h5py.check_enum_dtype(dtype)
    if text:
        return f"text({text.length})" if text.length else "text"
    if members:
        pairs = sorted(f"{name}={code}" for name, code in members.items())
        return f"enum({dtype.name},{','.join(pairs)})"
    if is_variable(dtype):
        return f"list({h5py.check_vlen_dtype(dtype).name})"
    if dtype.subdtype:
        return type_name(dtype.base) + str(list(dtype.shape))
    if dtype.names:
        fields = (f"{n}:{type_name(dtype[n])}" for n in dtype.names)
        return f"struct({','.join(fields)})"
    return f"opaque({dtype.itemsize})" if dtype.kind == "V" else dtype.name


def packed(dtype):
    if dtype.subdtype:
        return np.dtype((packed(dtype.base), dtype.shape))
    if dtype.names:
        return np.dtype([(n, packed(dtype[n])) for n in dtype.names])
    return dtype.newbyteorder("<")


def raw(text):
    if isinstance(text, str):
        return text.encode("utf-8", "surrogateescape")
    return bytes(text)


def column_digest(data, dtype):
    digest = hashlib.sha1()
    if is_variable(dtype):
        for cell in data.flat:
            if isinstance(cell, np.ndarray):
                cell = cell.astype(packed(cell.dtype)).tobytes()
            digest.update(struct.pack("<i", len(raw(cell))) + raw(cell))
    else:
        digest.update(data.astype(packed(data.dtype)).tobytes())
    return digest.hexdigest()


def digests(dataset):
    dtype = dataset.dtype
    data = dataset[...] if dataset.size else np.empty(0, dtype)
    if dtype.names:
        return [column_digest(data[n], dtype[n]) for n in dtype.names]
    return [column_digest(data, dtype)]


def show(value, dtype):
    members = h5py.check_enum_dtype(dtype.base)
    if isinstance(value, h5py.Empty):
        return "null"
    if isinstance(value, np.ndarray) and value.ndim:
        return f"[{' '.join(show(item, dtype) for item in value)}]"
    if dtype.base.names:
        fields = (show(value[n], dtype.base[n]) for n in dtype.base.names)
        return f"{{{' '.join(fields)}}}"
    if members and value in members.values():
        value = next(n for n, code in members.items() if code == value)
    if isinstance(value, (str, bytes, np.void)):
        return "x" + raw(value).hex()
    if isinstance(value, np.complexfloating):
        return show(np.array([value.real, value.imag]), dtype)
    if isinstance(value, np.floating):
        return "nan" if value != value else "f" + struct.pack(">d", value).hex()
    return str(value).lower()


def list_attributes(node, path):
    for name in sorted(node.attrs):
        stored = node.attrs.get_id(name)
        if stored.get_type().get_size() == 16 and isinstance(
                stored.get_type(), h5py.h5t.TypeIntegerID):
            value = np.zeros((), "V16")
            stored.read(value, mtype=stored.get_type())
            dtype, value = value.dtype, value[()]
        else:
            dtype, value = stored.dtype, node.attrs[name]
        print(f"{path}@{name}", type_name(dtype), list(stored.shape or ()),
              show(value, dtype))


def list_object(node, path, seen):
    if node in seen:
        print(path, "is", seen[node])
        return
    seen[node] = path
    if isinstance(node, h5py.Dataset):
        print(path, type_name(node.dtype), list(node.shape), *digests(node))
    elif isinstance(node, h5py.Datatype):
        print(path, "type", type_name(node.dtype))
    else:
        print(path, "group")
    list_attributes(node, path)
    for name in node if isinstance(node, h5py.Group) else ():
        link = node.get(name, getlink=True)
        child = path.rstrip("/") + "/" + name
        if isinstance(link, h5py.HardLink):
            list_object(node[name], child, seen)
        else:
            print(child, "->", getattr(link, "filename", "") + ":" + link.path)


if __name__ == "__main__":
    sys.stdout.reconfigure(encoding="utf-8")
    for argument in sys.argv[1:]:
        with h5py.File(argument, "r") as file:
            list_object(file["/"], "/", {})
