"""Prints what neo and numpy read from a session, a line for each stream and each column of events."""
import hashlib
import sys
from pathlib import Path

import numpy as np
from neo.rawio import OpenEphysBinaryRawIO


def digest(values):
    return hashlib.sha1(np.ascontiguousarray(values).tobytes()).hexdigest()


session = Path(sys.argv[1])
reader = OpenEphysBinaryRawIO(str(session))
reader.parse_header()
for block in range(reader.block_count()):
    for segment in range(reader.segment_count(block)):
        for index, stream in enumerate(reader.header["signal_streams"]):
            channels = reader.header["signal_channels"]
            channels = channels[channels["stream_id"] == stream["id"]]
            rate = reader.get_signal_sampling_rate(index)
            first = reader.get_signal_t_start(block, segment, index) * rate
            print(stream["name"].split("#")[-1], round(rate), round(first),
                  digest(reader.get_analogsignal_chunk(block, segment, stream_index=index)),
                  digest(channels["gain"].astype("<f8")), ",".join(channels["name"]))

# neo reads no spikes, and turns TTL edges into intervals.
for file in session.rglob("*.npy"):
    if {"events", "spikes"} & set(file.parts):
        values = np.load(file)
        for column in [values[name] for name in values.dtype.names] if values.dtype.names else [values]:
            is_text = column.dtype.kind == "S"
            print("column", digest(np.frombuffer(b"".join(column.ravel()), "u1") if is_text else column))
