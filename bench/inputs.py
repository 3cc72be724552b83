"""Seeded ARF and WAV files to convert. Usage: inputs.py KIND COUNT PATH"""
import sys
import uuid
import wave
from pathlib import Path

import h5py
import numpy as np

CHANNELS = 32
PROBE_CHANNELS = 384
WAV_FRAMES = 50_000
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


def probe(path, size):
    """One entry with one int16 dataset of 384 interleaved channels, `size` bytes in all."""
    frames = size // 2 // PROBE_CHANNELS
    block = voltage(np.random.default_rng(4), PROBE_CHANNELS << 15).reshape(-1, PROBE_CHANNELS)
    with create(path) as file:
        dataset = add_entry(file, 0).create_dataset("probe", (frames, PROBE_CHANNELS), "<i2")
        dataset.attrs.update(units="uV", datatype=2, sampling_rate=RATE)
        for start in range(0, frames, len(block)):
            dataset[start:start + len(block)] = np.roll(block, start // 3)[:frames - start]


def wavs(path, count):
    """A folder of mono WAV files of 100 kB."""
    signal = voltage(np.random.default_rng(5), WAV_FRAMES + count)
    Path(path).mkdir()
    for index in range(count):
        with wave.open(f"{path}/call_{index:05}.wav", "wb") as file:
            file.setparams((1, 2, 44100, WAV_FRAMES, "NONE", ""))
            file.writeframes(signal[index:index + WAV_FRAMES].tobytes())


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
    kinds = {make.__name__: make for make in (channels, gzip, probe, wavs, entries, events)}
    kinds[sys.argv[1]](sys.argv[3], int(sys.argv[2]))
