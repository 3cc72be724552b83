"""Saves an object as a new file, with the traces that Syncopy leaves.

Usage: save_anew.py FROM TO copy|result. A copy is the object as loaded.
A result has Syncopy's own version and an empty info, but inherits the log.
"""
import hashlib
import json
import sys
from pathlib import Path

import h5py


def main(source, target, kind):
    info = json.loads(Path(source + ".info").read_text())
    with h5py.File(source, "r") as file:
        arrays = {name: file[name][()] for name in ("data", "trialdefinition")}
    with h5py.File(target, "w") as file:
        file.update(arrays)
    info["_log"] += (f"\n\tload: Read files v. {info['_version']} {source}"
                     f"\n\t{source}.info\n\tsave: Wrote files {target}\n")
    if kind == "result":
        info.update(_version="2023.9", info={})
    info["filename"] = Path(target).name
    info["file_checksum"] = hashlib.sha1(Path(target).read_bytes()).hexdigest()
    Path(target + ".info").write_text(json.dumps(info, indent=4))


if __name__ == "__main__":
    main(*sys.argv[1:])
