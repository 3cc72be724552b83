"""Seeded ARF files to convert. Usage: inputs.py KIND COUNT PATH"""
import sys
import uuid

import h5py
import numpy as np

CHANNELS = 32
RATE = 30000


def create(path):
    file = h5py.File(path, "w", track_order=True)
    file.attrs["arf_version"] = "2.2"
    return file


def add_entry(file, index):
    entry = file.create_group(f"entry_{index:05}", track_order=True)
    entry.attrs["timestamp"] = np.array([1_500_000_000 + 10 * index, 0])
    entry.attrs["uuid"] = np.bytes_(str(uuid.UUID(int=index + 1)))
    entry.attrs["animal"] = "bk196"
    return entry


def add_sampled(entry, name, frames, **storage):
    dataset = entry.create_dataset(name, (frames,), "<i2", chunks=True, **storage)
    dataset.attrs.update(units="uV", datatype=2, sampling_rate=RATE)
    return dataset


def voltage(random, frames):
    """A slow wave with noise, which compresses about as much as an extracellular recording."""
    return (400 * np.sin(np.arange(frames) / 300) + random.normal(0, 40, frames)).astype("<i2")


def channels(path, size, **storage):
    """One entry of 32 chunked int16 datasets, `size` bytes in all."""
    frames = size // 2 // CHANNELS
    signal = voltage(np.random.default_rng(1), 1 << 23)
    with create(path) as file:
        entry = add_entry(file, 0)
        for channel in range(CHANNELS):
            dataset = add_sampled(entry, f"ch{channel:02}", frames, **storage)
            for start in range(0, frames, len(signal)):
                dataset[start:start + len(signal)] = np.roll(signal, 7919 * channel + start // 3)[:frames - start]


def gzip(path, size):
    channels(path, size, compression="gzip", compression_opts=1)


def add_events(entry, random, count):
    rows = np.zeros(count, [("start", "<f8"), ("amplitude", "<f4"), ("unit", "<i4")])
    rows["start"] = np.cumsum(random.exponential(0.002, count))
    rows["amplitude"] = random.normal(80, 20, count)
    rows["unit"] = random.integers(0, 300, count)
    dataset = entry.create_dataset("spikes", data=rows, chunks=True)
    dataset.attrs.update(units=["s", "uV", ""], datatype=1001)


def entries(path, count):
    """Entries of 20,000 samples and 10 events each."""
    random = np.random.default_rng(2)
    with create(path) as file:
        for index in range(count):
            entry = add_entry(file, index)
            add_sampled(entry, "pcm", 20_000)[:] = voltage(random, 20_000)
            add_events(entry, random, 10)


def events(path, count):
    with create(path) as file:
        add_events(add_entry(file, 0), np.random.default_rng(3), count)


if __name__ == "__main__":
    make = {"channels": channels, "gzip": gzip, "entries": entries, "events": events}[sys.argv[1]]
    make(sys.argv[3], int(sys.argv[2]))
