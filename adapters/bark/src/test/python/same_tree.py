"""Checks that two Bark trees have the same files, samples, events and metadata, as PyYAML and pandas see them.

usage: same_tree.py ORIGINAL COPY
"""
import sys
from pathlib import Path

import pandas as pd
import yaml


def is_metadata(path):
    return ("." + path.name).endswith((".meta", ".meta.yaml"))


def parts(root):
    described = {path.with_name(path.name.rsplit(".meta", 1)[0]) for path in root.rglob("*") if is_metadata(path)}
    return sorted(path.relative_to(root) for path in root.rglob("*") if is_metadata(path) or path in described)


def main(original, copy):
    assert parts(original) == parts(copy), (parts(original), parts(copy))
    for part in parts(original):
        first, second = (original / part).read_bytes(), (copy / part).read_bytes()
        if is_metadata(part):
            assert yaml.safe_load(first) == yaml.safe_load(second), (part, first, second)
        elif first != second:
            pd.testing.assert_frame_equal(pd.read_csv(original / part), pd.read_csv(copy / part), check_exact=True)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
