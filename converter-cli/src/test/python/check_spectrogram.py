"""Compares the first spectrogram of a preview with scipy's. Usage: check_spectrogram.py PAGE.html SOUND.wav"""
import base64
import re
import struct
import sys
import zlib

import numpy as np
from scipy import signal
from scipy.io import wavfile

WHITE = 15


def greys(png):
    """The pixels of an unfiltered PNG of four bits, as rows from the bottom up."""
    chunks, at = {}, 8
    while at < len(png):
        (size,) = struct.unpack_from(">I", png, at)
        body = png[at + 4:at + 8 + size]
        assert struct.unpack_from(">I", png, at + 8 + size) == (zlib.crc32(body),)
        chunks[body[:4]] = body[4:]
        at += size + 12
    width, height = struct.unpack_from(">II", chunks[b"IHDR"])
    pairs = np.frombuffer(zlib.decompress(chunks[b"IDAT"]), "u1").reshape(height, -1)[:, 1:]
    return np.stack([pairs >> 4, pairs & 15], axis=2).reshape(height, -1)[::-1, :width]


def decibels(sound, rate, window, columns):
    """The peak density in each column, of evenly spaced windows that overlap by at least half."""
    count = columns * int(np.ceil(len(sound) / columns / (window / 2)))
    centres = np.floor((np.arange(count) + 0.5) * (len(sound) / count) + 0.5).astype(int)
    stretches = sound[np.clip(centres - window // 2, 0, len(sound) - window)[:, None] + np.arange(window)].astype(float)
    stretches -= np.average(stretches, axis=1, weights=signal.get_window("hann", window))[:, None]
    _, density = signal.periodogram(stretches, rate, "hann", detrend=False)
    return 10 * np.log10(density.reshape(columns, count // columns, -1).max(axis=1).T[1:] + 1e-300)


def main(page_path, sound_path):
    with open(page_path, encoding="utf-8") as file:
        page = file.read()
    drawn = greys(base64.b64decode(re.search('base64,([^"]*)', page)[1]))
    white, black = map(int, re.search(r"(-?\d+) <i></i> (-?\d+) dB", page).groups())
    window = int(re.search(r"window of (\d+) samples", page)[1])
    rate, sound = wavfile.read(sound_path)
    levels = decibels(sound.reshape(len(sound), -1)[:, 0], rate, window, drawn.shape[1])[:len(drawn)]
    error = np.abs(drawn - WHITE * np.clip((black - levels) / (black - white), 0, 1)).max()
    assert error < 0.501, f"a pixel is off by {error} greys"
    assert drawn.min() == 0 and drawn.max() == WHITE, "the picture does not use all greys"
    print(f"{drawn.size} pixels agree")


if __name__ == "__main__":
    main(*sys.argv[1:])
