#!/usr/bin/env python3
"""Converts an undamaged tag recording to ARF with numpy and h5py. Usage: tag_to_arf.py SRC DST

It holds the file in memory, looks for no gaps, and takes every buffer header for an id, a time and a null byte.
"""
import datetime
import itertools
import json
import sys
import uuid

import h5py
import numpy as np

TYPES = {"b": "i1", "B": "u1", "h": "<i2", "H": "<u2", "i": "<i4", "I": "<u4", "f": "<f4", "d": "<f8", "T": "<u4"}
HEADER_BYTES = 6


def width(code):
    return 3 if code == "u" else np.dtype(TYPES[code]).itemsize


def decode(columns, code):
    if code != "u":
        return np.ascontiguousarray(columns).view(TYPES[code])
    wide = np.zeros((len(columns), columns.shape[1] // 3, 4), np.uint8)
    wide[:, :, 1:] = columns.reshape(len(columns), -1, 3)
    return wide.view("<i4")[:, :, 0] >> 8


def unwrap(raw):
    steps = np.diff(raw).view("<i4")
    return int(raw[0]) + np.concatenate(([0], np.cumsum(steps, dtype=np.int64)))


def convert_device(entry, name, device, buffers):
    size = sum(map(width, device["data"]))
    capacity = (device["buffer_size"] - HEADER_BYTES) // size
    samples = buffers[:, HEADER_BYTES:HEADER_BYTES + capacity * size].reshape(-1, size)
    ticks, per_tick = decode(buffers[:, 1:5], "T")[:, 0], capacity
    groups = [(code, len(list(run))) for code, run in itertools.groupby(device["data"])]
    runs, offset = [], 0
    for code, count in [(code, 1) for code in device["data"]] if device["split_channel"] else groups:
        values = decode(samples[:, offset:offset + count * width(code)], code)
        offset += count * width(code)
        if code == "T":
            ticks, per_tick = values[:, 0], 1
        else:
            runs.append(values[:, 0] if count == 1 else values)
    ticks = unwrap(ticks)
    rate = 1e6 * per_tick * (len(ticks) - 1) / (ticks[-1] - ticks[0])
    names = iter(device["channel_names"])
    for values in runs:
        channels = list(itertools.islice(names, 1 if values.ndim == 1 else values.shape[1]))
        suffix = channels[0] if len(channels) == 1 else f"{channels[0]}-{channels[-1]}"
        dataset = entry.create_dataset(name if len(runs) == 1 else f"{name}_{suffix}", data=values)
        dataset.attrs.update(sampling_rate=rate, units="", datatype=0, offset=ticks[0] * rate / 1e6 - (per_tick - 1))
    entry.create_dataset(name + "_clock", data=ticks).attrs.update(sampling_rate=1e6, units="samples", datatype=1000)


def convert(source, target):
    with open(source, "rb") as file:
        header = json.loads(file.readline())
        body = file.read()
    sizes = {device["id"]: device["buffer_size"] for device in header["buffers"].values()}
    pieces = {number: [] for number in sizes}
    view, position = memoryview(body), 0
    while position < len(body):
        number = body[position]
        pieces[number].append(view[position:position + sizes[number]])
        position += sizes[number]
    start = datetime.datetime.fromisoformat(header["metadata"]["date"]).replace(tzinfo=datetime.timezone.utc)
    with h5py.File(target, "w", track_order=True) as arf:
        arf.attrs["arf_version"] = "2.2"
        entry = arf.create_group("recording", track_order=True)
        entry.attrs.update(header["metadata"])
        entry.attrs.update(timestamp=[int(start.timestamp()), 0], uuid=np.bytes_(str(uuid.uuid4())))
        for name, device in header["buffers"].items():
            buffers = np.frombuffer(b"".join(pieces[device["id"]]), np.uint8).reshape(-1, device["buffer_size"])
            if len(buffers) > 1:
                convert_device(entry, name, device, buffers)


if __name__ == "__main__":
    convert(*sys.argv[1:])
