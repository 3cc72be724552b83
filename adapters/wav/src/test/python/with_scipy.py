"""Reads or writes a WAV file with scipy; any warning is an error.

    with_scipy.py read FILE...
    with_scipy.py write FOLDER
"""
import sys
import warnings

import numpy as np
from scipy.io import wavfile

warnings.simplefilter("error")
if sys.argv[1] == "read":
    for path in sys.argv[2:]:
        rate, data = wavfile.read(path)
        print(rate, data.dtype, data.tolist())
else:
    for name in "uint8", "int16", "int32", "int64", "float32", "float64":
        data = np.arange(9).astype(name).reshape(3, 3)
        wavfile.write(f"{sys.argv[2]}/{name}.wav", 22050, data)
