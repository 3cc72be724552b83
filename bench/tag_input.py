#!/usr/bin/env python3
"""Writes a made-up animal-tag recording: a hydrophone, an IMU, EEG and ancillary sensors.

The devices' rates are slightly off, their times jitter, buffers wait for the card, and the clock wraps after a
minute. The same size gives the same bytes.
"""
import argparse
import json

import numpy as np

BUFFER_BYTES = 8192
HEADER = np.dtype([("id", "u1"), ("time", "<u4"), ("null", "u1")])
START_MICROS = 2**32 - 60_000_000
STEP_SECONDS = 30


class Device:
    def __init__(self, name, number, hertz, data, fields, channels, split=False):
        self.name = name
        self.sample = np.dtype(fields)
        self.capacity = (BUFFER_BYTES - HEADER.itemsize) // self.sample.itemsize
        self.micros = 1e6 / hertz * (1 + 7e-6 * number)
        self.declaration = {
            "id": number, "time": round(self.capacity * 1e6 / hertz), "header": "BTx", "split_channel": split,
            "data": data, "buffer_size": BUFFER_BYTES, "channel_names": channels}
        self.written = 0

    def buffers_until(self, micros, random):
        """The buffers that fill up to this time since the start, and the time of each."""
        count = int(micros / self.micros) // self.capacity - self.written
        index = self.written * self.capacity + np.arange(count * self.capacity)
        self.written += count
        ticks = (START_MICROS + (index + 1) * self.micros).astype(np.int64)
        samples = np.zeros(len(index), self.sample)
        for name in self.sample.names:
            column = samples[name]
            if name == "time":
                column[...] = (ticks + random.integers(0, 20, len(index))) % 2**32
            else:
                column[...] = random.integers(0, 256 if column.dtype == "u1" else 4096, column.shape, np.int16)
        times = ticks[self.capacity - 1::self.capacity] + random.integers(20, 900, count)
        headers = np.zeros(count, HEADER)
        headers["id"] = self.declaration["id"]
        headers["time"] = times % 2**32
        used = self.capacity * self.sample.itemsize
        buffers = np.zeros((count, BUFFER_BYTES), np.uint8)
        buffers[:, :HEADER.itemsize] = headers.view(np.uint8).reshape(count, HEADER.itemsize)
        buffers[:, HEADER.itemsize:HEADER.itemsize + used] = samples.view(np.uint8).reshape(count, used)
        return buffers, times


def devices():
    time = ("time", "<u4")
    axes = [f"{sensor}_{axis}" for sensor in ("acc", "gyr", "mag") for axis in "xyz"]
    return [
        Device("hydrophone", 1, 96_000, "H", [("sound", "<u2")], ["ch0"]),
        Device("IMU", 4, 1000, "T" + "h" * 9, [time, ("axes", "<i2", 9)], axes),
        Device("EEG", 3, 1000, "TBBB" + "u" * 8, [time, ("bytes", "u1", 27)],
               ["s0", "s1", "s2"] + [f"eeg{i}" for i in range(8)]),
        Device("ancillary", 2, 50, "TffH", [time, ("floats", "<f4", 2), ("spins", "<u2")],
               ["pressure", "temperature", "spins"], split=True)]


def write(path, size):
    sensors = devices()
    header = {"metadata": {"name": "tag 7", "species": "Tursiops truncatus", "date": "2024-10-26 14:15:00"},
              "buffers": {device.name: device.declaration for device in sensors}}
    random = np.random.default_rng(7)
    remaining = size // BUFFER_BYTES
    seconds = 0
    with open(path, "wb") as out:
        out.write(json.dumps(header).encode() + b"\n")
        while remaining > 0:
            seconds += STEP_SECONDS
            buffers, times = zip(*(device.buffers_until(seconds * 1e6, random) for device in sensors))
            order = np.argsort(np.concatenate(times), kind="stable")[:remaining]
            out.write(np.concatenate(buffers)[order])
            remaining -= len(order)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target")
    parser.add_argument("bytes", type=float, help="the size, such as 200e6")
    arguments = parser.parse_args()
    write(arguments.target, int(arguments.bytes))
