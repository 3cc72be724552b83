"""Bark 0.1 -> ARF as one would script it. Usage: bark_to_arf.py SRC DST"""
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import yaml


def read_meta(path):
    meta = yaml.safe_load(path.read_text())
    meta.pop("barkport", None)
    if isinstance(meta.get("units"), list):
        meta["units"] = [units or "" for units in meta["units"]]
    return meta


with h5py.File(sys.argv[2], "w", track_order=True) as arf:
    for folder in sorted(path for path in Path(sys.argv[1]).iterdir() if path.is_dir()):
        entry = arf.create_group(folder.name, track_order=True)
        entry.attrs.update(read_meta(folder / "meta"))
        for meta_file in sorted(folder.glob("*.meta")):
            meta = read_meta(meta_file)
            file = meta_file.with_suffix("")
            if "dtype" in meta:
                data = np.fromfile(file, meta.pop("dtype"))
            else:
                data = pd.read_csv(file, float_precision="round_trip").to_records(index=False)
            entry.create_dataset(file.stem, data=data, chunks=True).attrs.update(meta)
