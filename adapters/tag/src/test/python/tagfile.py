"""Writes and reads tag files by the specification, with struct alone."""
import json
import math
import re
import struct

WRAP = 2**32
SIZES = dict(b=1, B=1, c=1, x=1, X=1, h=2, H=2, u=3, U=3, i=4, I=4, l=4, L=4, f=4, T=4, d=8, F=16)
METADATA = {"name": "made up", "species": "Phocoena phocoena", "date": "2024-10-26 14:15:00+00:00"}


def expand(format_):
    return "".join(code * int(count or 1) for count, code in re.findall(r"(\d*)(\D)", format_))


def size(format_):
    return sum(SIZES[code] for code in expand(format_))


def quad(value):
    """A float as a quadruple, or an integer as the bits of one."""
    if isinstance(value, int):
        return value.to_bytes(16, "little")
    fraction, exponent = math.frexp(abs(value))
    bits = (exponent + 16382) << 112 | int(fraction * 2**113) - 2**112 if value else 0
    return (bits | (value < 0) << 127).to_bytes(16, "little")


def pack(format_, time, values):
    values = iter(values)
    packed = b""
    for code in expand(format_):
        if code in "xX":
            packed += b"\0"
        elif code == "T":
            packed += struct.pack("<I", time % WRAP)
        elif code in "uU":
            packed += next(values).to_bytes(3, "little", signed=code == "u")
        elif code == "F":
            packed += quad(next(values))
        else:
            packed += struct.pack("<" + code.replace("c", "B"), next(values))
    return packed


class Device:
    """Its samples are numbered from 0; by default, channel c of sample n holds (n + c) mod 100."""

    def __init__(self, name, number, data, capacity, header="BTX", leftover=0, **declared):
        self.name, self.number, self.data, self.header, self.capacity = name, number, data, header, capacity
        self.size = size(header) + capacity * size(data) + leftover
        self.channels = sum(code not in "TxX" for code in expand(data))
        self.declaration = {"id": number, "header": header, "split_channel": False, "data": data,
                            "buffer_size": self.size, "channel_names": [f"c{i}" for i in range(self.channels)],
                            **declared}

    def buffer(self, time, samples, extras=()):
        """A buffer of (time, values) pairs, which need not fill it."""
        content = pack(self.header, time, [self.number, *extras])
        return (content + b"".join(pack(self.data, *sample) for sample in samples)).ljust(self.size, b"\0")

    def buffers(self, times, wait=lambda index: 0, extras=lambda index: ()):
        """(time, bytes) of the buffers that hold samples at these times."""
        samples = [(time, [(n + c) % 100 for c in range(self.channels)]) for n, time in enumerate(times)]
        for index, first in enumerate(range(0, len(samples), self.capacity)):
            part = samples[first:first + self.capacity]
            time = part[-1][0] + wait(index)
            yield time, self.buffer(time, part, extras(index))


def by_time(*streams):
    return [content for _, content in sorted((pair for stream in streams for pair in stream), key=lambda p: p[0])]


def write(path, devices, buffers):
    header = {"metadata": METADATA, "buffers": {device.name: device.declaration for device in devices}}
    with open(path, "wb") as file:
        file.write(json.dumps(header).encode() + b"\n" + b"".join(buffers))


def read(path):
    """The header, and per device the buffers' times and the samples. It takes only what struct knows."""
    with open(path, "rb") as file:
        header = json.loads(file.readline())
        devices = {device["id"]: (name, device) for name, device in header["buffers"].items()}
        assert len(devices) == len(header["buffers"]), "ids repeat"
        found = {name: ([], []) for name in header["buffers"]}
        while first := file.read(1):
            name, device = devices[first[0]]
            content = first + file.read(device["buffer_size"] - 1)
            assert len(content) == device["buffer_size"], "the last buffer is cut"
            head, sample = (struct.Struct("<" + device[key].replace("T", "I")) for key in ("header", "data"))
            assert len(device["channel_names"]) == len(re.sub("[Tx]", "", device["data"]))
            end = head.size + (len(content) - head.size) // sample.size * sample.size
            assert not any(content[end:]), "leftover bytes are not null"
            found[name][0].append(head.unpack_from(content)[1])
            found[name][1].extend(sample.iter_unpack(content[head.size:end]))
    return header, found
