"""One entry of like channels -> a Syncopy data file and its SHA-1, as one would script it. Usage: SRC DST"""
import hashlib
import json
import sys
from pathlib import Path

import h5py
import numpy as np

container = Path(sys.argv[2])
container.mkdir()
target = container / f"{container.stem}.analog"
with h5py.File(sys.argv[1]) as arf, h5py.File(target, "w") as spy:
    entry = next(iter(arf.values()))
    data = np.column_stack([channel[:] for channel in entry.values()])
    spy["data"] = data
    spy["trialdefinition"] = [[0, len(data), 0]]
    info = {"channel": list(entry), "data_shape": data.shape}
with open(target, "rb") as file:
    info["file_checksum"] = hashlib.file_digest(file, "sha1").hexdigest()
Path(f"{target}.info").write_text(json.dumps(info))
