"""Checks how close the default parser of pandas comes to a table of random floats.

With the digits that Python prints it misses about one in six.
"""
import sys

import numpy as np
import pandas as pd

exact = pd.read_csv(sys.argv[1], float_precision="round_trip")["start"].to_numpy()
default = pd.read_csv(sys.argv[1])["start"].to_numpy()
assert np.mean(default != exact) < 0.1, np.mean(default != exact)
assert np.all(np.abs(default - exact) <= 2 * np.spacing(exact))
