"""Saves an object onto its own file, by the steps that Syncopy takes.

Usage: save_in_place.py DATA_FILE BEFORE [AFTER]. Both are code that sees the
open file as `file`, and runs before and after the checksum is taken.
"""
import hashlib
import json
import sys
from pathlib import Path

import h5py


def main(name, before, after=""):
    info_path = Path(name + ".info")
    info = json.loads(info_path.read_text())
    info["_log"] += "saved in place"
    with h5py.File(name, "r+") as file:
        exec(before, {"file": file})
        file["data"].flush()
        file["trialdefinition"].flush()
        for field in ("dimord", "_version", "_log", "samplerate"):
            file.attrs[field] = info[field]
        hashed = Path(name).read_bytes()
        exec(after, {"file": file})
    info["file_checksum"] = hashlib.sha1(hashed).hexdigest()
    info_path.write_text(json.dumps(info, indent=4))


if __name__ == "__main__":
    main(*sys.argv[1:])
