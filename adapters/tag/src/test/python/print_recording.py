"""Prints what a reader that knows nothing of hints finds in a tag file."""
import sys

import tagfile

header, found = tagfile.read(sys.argv[1])
print(header["metadata"])
for name, (times, samples) in found.items():
    device = header["buffers"][name]
    print(name, device["data"], device["channel_names"], device.get("time"), "times", times[:3], "samples",
          len(samples), samples[:2], samples[-1:])
