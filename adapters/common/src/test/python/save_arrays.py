"""Has numpy save the arrays that NpyFileTest reads."""
import os
import sys

import numpy as np

os.chdir(sys.argv[1])
for code in ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", "f2", "f4", "f8"]:
    for ending, order in [("le", "<"), ("be", ">")]:
        cube = np.arange(120).reshape(5, 2, 3, 4).astype(order + code)
        np.save(f"cube-{code}-{ending}-c.npy", cube)
        np.save(f"cube-{code}-{ending}-f.npy", np.asfortranarray(cube))
np.save("complex.npy", np.asfortranarray(np.array([[1 + 2j, 3 + 4j], [5 + 6j, 7 + 8j]], ">c16")))
np.save("bool.npy", np.array([True, False, True]))
np.save("scalar.npy", np.int64(2**62 + 1))
np.save("bytes.npy", np.array([b"on", b"", "gr\u00fcn".encode()], "S513"))
np.save("unicode-le.npy", np.array(["gr\u00fcn", "", "\U0001f426"], "<U4"))
np.save("unicode-be.npy", np.array(["gr\u00fcn", "", "\U0001f426"], ">U4"))
np.save("objects.npy", np.array([{}], object))
np.save("dates.npy", np.array(["2024-05-01"], "M8[D]"))
fields = [("Color", "S5", (1,)), (("title", "it's"), ">i4", (1,)), ("\u03bc", "<f8", (2,))]
records = np.array([([b"red"], [7], [0.5, 1.5]), ([b"green"], [-8], [2.5, 3.5])], np.dtype(fields, align=True))
with open("records.npy", "wb") as file:
    np.lib.format.write_array(file, records, version=(3, 0))
with open("version2.npy", "wb") as file:
    np.lib.format.write_array(file, np.arange(3), version=(2, 0))
with open("two.npy", "wb") as file:
    np.save(file, np.arange(3))
    np.save(file, np.arange(4))
