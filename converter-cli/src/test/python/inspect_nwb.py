"""Prints what pynwb's validator finds, and what nwbinspector calls critical for DANDI. Usage: FILE..."""
import sys
import warnings

from nwbinspector import Importance, inspect_nwbfile_object, load_config
from pynwb import NWBHDF5IO, validate

warnings.simplefilter("ignore")
for path in sys.argv[1:]:
    with NWBHDF5IO(path) as io:
        findings = inspect_nwbfile_object(io.read(), config=load_config("dandi"),
                                          importance_threshold=Importance.CRITICAL)
        for fault in [*validate(io=io), *findings]:
            print(f"{path}: {fault}")
