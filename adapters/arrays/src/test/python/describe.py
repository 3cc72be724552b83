"""Prints the type, shape and values that numpy finds in each file, and whether it would save the same bytes."""
import io
import sys

import numpy as np

for path in sys.argv[1:]:
    array = np.load(path)
    again = io.BytesIO()
    np.save(again, array)
    with open(path, "rb") as file:
        print(array.dtype, list(array.shape), array.tobytes().hex(), again.getvalue() == file.read())
