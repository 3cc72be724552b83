"""ARF -> Bark 0.1 as one would script it. Usage: arf_to_bark.py SRC DST"""
import sys
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import yaml

BLOCK = 1 << 22


def write_meta(path, node, **more):
    plain = {key: value.decode() if isinstance(value, bytes) else np.asarray(value).tolist()
             for key, value in node.attrs.items()}
    path.write_text(yaml.safe_dump({**plain, **more}))


def write_dataset(folder, name, dataset):
    if dataset.dtype.names:
        pd.DataFrame(dataset[:]).to_csv(folder / f"{name}.csv", index=False)
        write_meta(folder / f"{name}.csv.meta", dataset, filetype="csv")
    else:
        with open(folder / f"{name}.dat", "wb") as file:
            for start in range(0, len(dataset), BLOCK):
                dataset[start:start + BLOCK].tofile(file)
        write_meta(folder / f"{name}.dat.meta", dataset, filetype="rawbinary", dtype=dataset.dtype.name, n_channels=1)


with h5py.File(sys.argv[1]) as arf:
    root = Path(sys.argv[2])
    root.mkdir()
    write_meta(root / "meta", arf)
    for entry_name, entry in arf.items():
        (root / entry_name).mkdir()
        write_meta(root / entry_name / "meta", entry)
        for item in entry.items():
            write_dataset(root / entry_name, *item)
