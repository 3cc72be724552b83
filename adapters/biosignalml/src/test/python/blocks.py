"""A parser of BioSignalML block streams that shares nothing with the Java one, and insists on every rule."""
import hashlib
import json
import re
import sys

import numpy as np

DATA_FIELDS = {"uri", "start", "offset", "count", "dims", "dtype", "rate", "ctype"}


def pack(header, kind="d", content=b"", checksum=True):
    text = json.dumps(header).encode()
    block = b"#%s1V%d%s%d\n%s##" % (kind.encode(), len(text), text, len(content), content)
    return block + (hashlib.sha1(block).hexdigest().upper().encode() if checksum else b"") + b"\n"


def unpack(stream):
    """Yields the type, header and content of each block."""
    at = 0
    while at < len(stream):
        opening = re.compile(rb"#([a-zA-Z])1V([0-9]+)").match(stream, at)
        header_end = opening.end() + int(opening[2])
        length = re.compile(rb"([0-9]+)\n").match(stream, header_end)
        content_end = length.end() + int(length[1])
        digest = hashlib.sha1(stream[at:content_end + 2]).hexdigest().encode()
        assert stream[content_end:content_end + 43] == b"##" + digest + b"\n"
        yield opening[1].decode(), json.loads(stream[opening.end():header_end]), stream[length.end():content_end]
        at = content_end + 43


def samples(header, content):
    """The times and the values of a data block."""
    assert {"uri", "start", "offset", "count", "dtype"} <= set(header) <= DATA_FIELDS, header
    assert ("rate" in header) != ("ctype" in header), header
    count, dims = header["count"], header.get("dims", 1)
    if "rate" in header:
        times = header["start"] + np.arange(count) / header["rate"]
    else:
        times = np.frombuffer(content, header["ctype"], count)
        content = content[times.nbytes:]
        assert count == 0 or times[0] == header["start"], header
    values = np.frombuffer(content, header["dtype"]).reshape(count, dims)
    return times, values[:, 0] if dims == 1 else values


if __name__ == "__main__":
    with open(sys.argv[1], "rb") as file:
        for kind, fields, body in unpack(file.read()):
            print(kind, fields["uri"], fields["offset"], fields["dtype"], *(a.tolist() for a in samples(fields, body)))
