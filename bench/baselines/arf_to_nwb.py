"""One entry of like channels -> the samples of an ElectricalSeries, with gzip 4 and shuffle. Usage: SRC DST

It leaves out the rest of an NWB file, which costs pynwb a further second or two.
"""
import sys

import h5py
import numpy as np

CHUNK_BYTES = 10**7  # NeuroConv's default

with h5py.File(sys.argv[1]) as arf, h5py.File(sys.argv[2], "w") as nwb:
    channels = list(next(iter(arf.values())).values())
    frames, dtype = len(channels[0]), channels[0].dtype
    step = min(frames, CHUNK_BYTES // dtype.itemsize // len(channels))
    data = nwb.create_dataset("acquisition/ElectricalSeries/data", (frames, len(channels)), dtype,
                              chunks=(step, len(channels)), compression="gzip", compression_opts=4, shuffle=True)
    for start in range(0, frames, step):
        data[start:start + step] = np.column_stack([channel[start:start + step] for channel in channels])
