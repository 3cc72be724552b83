"""Reads a Bark tree by its specification, with numpy, pandas and PyYAML, and evaluates assertions about it.

usage: read_tree.py TREE VERSION [EXPRESSION...]

An expression sees `tree`, a dictionary by relative path of each folder's and dataset's (metadata, data).
"""
import datetime
import sys
import uuid
from pathlib import Path

import numpy as np
import pandas as pd
import yaml


def metadata(path):
    return yaml.safe_load(path.read_text(encoding="utf-8"))


def dataset(path, meta, version):
    sampled = meta["filetype"] == "rawbinary" if version == "0.1" else "dtype" in meta
    if sampled:
        assert meta["sampling_rate"] > 0, path
        channels = meta["n_channels"] if version == "0.1" else len(meta["columns"])
        assert version == "0.1" or list(meta["columns"]) == list(range(channels)), path
        return np.fromfile(path, dtype=meta["dtype"]).reshape(-1, channels)
    table = pd.read_csv(path, float_precision="round_trip", keep_default_na=False, na_values=["", "nan"])
    if version == "0.2":
        assert list(meta["columns"]) == list(table.columns), path
    elif len(table.columns) > 1:
        assert len(meta["units"]) == len(table.columns), path
    return table


def datasets(folder, name, version):
    for meta_path in sorted(folder.glob("*." + name)):
        path = meta_path.with_name(meta_path.name[:-len(name) - 1])
        meta = metadata(meta_path)
        yield path, (meta, dataset(path, meta, version))


def read(root, version):
    name = "meta" if version == "0.1" else "meta.yaml"
    tree = dict(datasets(root, name, version))
    assert version == "0.2" or not tree, "a root holds no datasets"
    if version == "0.1" or (root / name).exists():
        tree[root] = (metadata(root / name), None)
    for entry in filter(Path.is_dir, root.iterdir()):
        meta = metadata(entry / name)
        uuid.UUID(meta["uuid"])
        if version == "0.1":
            assert [type(part) for part in meta["timestamp"]] == [int, int], entry
        else:
            assert datetime.datetime.fromisoformat(meta["timestamp"].replace("Z", "+00:00")).tzinfo, entry
        tree[entry] = (meta, None)
        tree.update(datasets(entry, name, version))
    return {path.relative_to(root).as_posix(): part for path, part in tree.items()}


def main(root, version, *expressions):
    tree = read(Path(root), version)
    for expression in expressions:
        assert eval(expression, {"tree": tree, "np": np, "datetime": datetime}), f"{expression}\nin {tree}"


if __name__ == "__main__":
    main(*sys.argv[1:])
