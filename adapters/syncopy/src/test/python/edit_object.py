"""Changes an object as a user of Syncopy might, and renews its checksum.

Usage: edit_object.py DATA_FILE CODE. The code sees the open file as `file`,
the fields of the .info file as `info`, numpy as `np`, and `put(name, array)`.
"""
import hashlib
import json
import sys
from pathlib import Path

import h5py
import numpy as np


def main():
    path, code = Path(sys.argv[1]), sys.argv[2]
    info_path = Path(str(path) + ".info")
    info = json.loads(info_path.read_text())
    with h5py.File(path, "r+") as file:
        def put(name, array):
            file.pop(name, None)
            file[name] = array

        exec(code, {"file": file, "info": info, "np": np, "put": put})
    info["file_checksum"] = hashlib.sha1(path.read_bytes()).hexdigest()
    info_path.write_text(json.dumps(info, indent=4))


if __name__ == "__main__":
    main()
