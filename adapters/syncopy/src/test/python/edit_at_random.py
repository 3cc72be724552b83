"""Makes the same seeded edits to two copies of each container.

Usage: edit_at_random.py FOLDER COUNT. The containers are
FOLDER/hinted/SEED/rec.spy and FOLDER/stripped/SEED/rec.spy; the second also
loses its hints.
"""
import hashlib
import json
import random
import sys
from pathlib import Path

import h5py


def swap_channels(rng, file, info):
    order = [0, 1, 2]
    a, b = rng.sample(order, 2)
    order[a], order[b] = b, a
    file["data"][...] = file["data"][()][:, order]
    for values in (info["channel"], info["info"]["units"],
                   info["info"].get("scale", [1, 1, 1])):
        values[a], values[b] = values[b], values[a]
    file.attrs["channel"] = info["channel"]


def rename_channel(rng, file, info):
    info["channel"][rng.randrange(3)] = f"site{rng.randrange(10 ** 6)}"


def change_units(rng, file, info):
    info["info"]["units"][rng.randrange(3)] = "V"


def change_scale(rng, file, info):
    info["info"].setdefault("scale", [1, 1, 1])[rng.randrange(3)] = 0.25


def change_rate(rng, file, info):
    info["samplerate"] *= 2


def rename_entry(rng, file, info):
    info["info"]["entries"][rng.randrange(2)] += "x"


def rename_label(rng, file, info):
    codes = info["info"]["codes"]
    codes["intro"] = codes.pop(rng.choice(sorted(codes)))


def swap_codes(rng, file, info):
    codes = info["info"]["codes"]
    info["info"]["codes"] = dict(zip(codes, reversed(codes.values())))


def swap_columns(rng, file, info):
    file["data"][...] = file["data"][()][:, [0, 2, 1]]
    info["dimord"] = [info["dimord"][column] for column in (0, 2, 1)]


def keep(rng, file, info):
    pass


EDITS = {
    ".analog": [swap_channels, rename_channel, change_units, change_scale,
                change_rate, rename_entry],
    ".event": [rename_label, swap_codes, swap_columns, change_rate]
    + 6 * [keep],
}


def edit(container, seed, strip):
    rng = random.Random(seed)
    for path in sorted(container.iterdir()):
        if path.suffix in EDITS:
            info_path = Path(str(path) + ".info")
            info = json.loads(info_path.read_text())
            with h5py.File(path, "r+") as file:
                rng.choice(EDITS[path.suffix])(rng, file, info)
                if strip:
                    del file["barkport"]
            info["file_checksum"] = hashlib.sha1(path.read_bytes()).hexdigest()
            info_path.write_text(json.dumps(info))


def main(folder, count):
    for seed in range(int(count)):
        for copy in ("hinted", "stripped"):
            edit(Path(folder, copy, str(seed), "rec.spy"), seed,
                 copy == "stripped")


if __name__ == "__main__":
    main(*sys.argv[1:])
