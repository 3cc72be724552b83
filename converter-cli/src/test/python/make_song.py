"""Synthesizes a song like a zebra finch's, with syllable labels and a neuron's spikes. Usage: make_song.py OUT.arf

It wrote testdata/preview/finch.arf.
"""
import sys

import h5py
import numpy as np

RATE = 32000
SECONDS = 2.0
SYLLABLES = {
    # name: seconds, the pitch in Hz at even steps, the loudest frequency in Hz, the share of noise
    "i": (0.045, [620, 700, 560], 3000, 0.10),
    "a": (0.110, [560, 600, 610, 600, 570], 3600, 0.02),
    "b": (0.085, [1700, 1250, 850, 640], 4200, 0.04),
    "c": (0.130, [3600, 5200, 5600, 4300, 4700, 3100], 4600, 0.01),
    "d": (0.075, [480, 520, 450], 5200, 0.70),
    "e": (0.150, [700, 1050, 1100, 1080, 1060, 760], 3200, 0.02),
}
SEQUENCE = "iiiabcdeabcde"
GAP = 0.042


def emphasis(hertz, centre):
    """The gain of the vocal tract: a broad peak on a logarithmic axis."""
    return np.exp(-(np.log(np.maximum(hertz, 1) / centre) / 0.5) ** 2)


def syllable(random, seconds, contour, centre, noisiness):
    phase = np.linspace(0, 1, round(seconds * RATE))
    pitch = np.polynomial.Polynomial.fit(np.linspace(0, 1, len(contour)), contour, len(contour) - 1)(phase)
    angle = 2 * np.pi * np.cumsum(pitch) / RATE
    tone = sum(emphasis(n * pitch, centre) * (n * pitch < RATE / 2) * np.sin(n * angle + n * n) for n in range(1, 25))
    spectrum = np.fft.rfft(random.normal(size=len(phase))) * emphasis(np.fft.rfftfreq(len(phase), 1 / RATE), centre)
    noise = np.fft.irfft(spectrum, len(phase))
    mixed = (1 - noisiness) * tone / tone.std() + noisiness * noise / noise.std()
    return mixed * np.sin(np.pi * phase) ** 0.7


def song(random):
    sound = random.normal(0, 25, round(SECONDS * RATE))
    labels = []
    first = round(0.1 * RATE)
    for name in SEQUENCE:
        samples = syllable(random, *SYLLABLES[name]) * (1500 if name == "i" else 4000)
        sound[first:first + len(samples)] += samples
        labels.append((first / RATE, (first + len(samples)) / RATE, name))
        first += len(samples) + round(GAP * RATE)
    return sound.round().astype("<i2"), np.array(labels, [("start", "<f8"), ("stop", "<f8"), ("name", "S1")])


def main(path):
    random = np.random.default_rng(1)
    sound, labels = song(random)
    bursts = labels["start"][np.isin(labels["name"], [b"b", b"e"])] - 0.03
    spikes = np.sort(np.concatenate([start + random.uniform(0, 0.025, 4) for start in bursts]))
    with h5py.File(path, "w", track_order=True) as file:
        file.attrs["arf_version"] = "2.2"
        entry = file.create_group("bout_1", track_order=True)
        entry.attrs["timestamp"] = np.array([1_715_324_400, 0])
        entry.attrs["uuid"] = np.bytes_("6f1c2a0e-5b7d-4c39-9e48-2d03a7b1c655")
        entry.attrs["animal"] = "synthetic finch"
        entry.create_dataset("mic", data=sound).attrs.update(units="", datatype=1, sampling_rate=RATE)
        entry.create_dataset("hvc", data=spikes).attrs.update(units="s", datatype=1001)
        entry.create_dataset("syllables", data=labels).attrs.update(units=["s", "s", ""], datatype=2002)


if __name__ == "__main__":
    main(sys.argv[1])
