"""Edits the NWB file made of song.arf as pynwb's users do, and exports each result. Usage: SONG.nwb FOLDER"""
import shutil
import sys
from pathlib import Path

import numpy as np
from pynwb import NWBHDF5IO, TimeSeries
from pynwb.epoch import TimeIntervals
from pynwb.misc import Units


def replace(nwb, field, table):
    """pynwb cannot remove a row, so users build a new table."""
    nwb.fields.pop(field).reset_parent()
    dict.pop(nwb.intervals, field, None)
    setattr(nwb, field, table)


def new_ids(nwb):
    nwb.generate_new_id()


def added_trial(nwb):
    nwb.add_trial(start_time=200.0, stop_time=201.0, entry_name="extra", entry_uuid="", trial=3)


def added_trial_column(nwb):
    nwb.add_trial_column("correct", "whether the bird sang", data=[True, False, True])


def removed_trial(nwb):
    frame = nwb.trials.to_dataframe().drop(index=1).reset_index(drop=True)
    replace(nwb, "trials", TimeIntervals.from_dataframe(frame, name="trials"))


def changed_trial(nwb):
    nwb.trials["start_time"].data[1] = 59.5
    nwb.trials["entry_name"].data[1] = "second"
    nwb.trials["trial"].data[1] = 7


def added_unit(nwb):
    nwb.add_unit(spike_times=[1.5, 61.5], unit_name="new", trial_id=[0, 1], source_spike_times=[1.5, 1.5],
                 obs_intervals=[[0.0, 62.0]])


def added_unit_column(nwb):
    nwb.add_unit_column("quality", "by eye", data=["good"])


def replaced_units(nwb):
    units = Units(name="units")
    units.add_unit(spike_times=[0.25, 60.125])
    replace(nwb, "units", units)


def removed_units(nwb):
    replace(nwb, "units", None)


def changed_spike(nwb):
    nwb.units.spike_times.data[12] = 60.0009765625


def changed_labels(nwb):
    labels = nwb.intervals["labels"]
    labels["label"].data[0] = "a label of more than sixteen bytes"
    labels.add_row(start_time=60.125, stop_time=60.25, label="z", trial_id=1, source_start=np.nan, source_stop=np.nan)


def added_series(nwb):
    nwb.add_acquisition(TimeSeries(name="temperature", data=[20.0, 21.0], unit="degC", starting_time=5.0, rate=0.5))


def removed_series(nwb):
    nwb.acquisition.pop("emg")


def shortened_series(nwb):
    old = nwb.acquisition.pop("pcm")
    nwb.add_acquisition(TimeSeries(name="pcm", data=old.data[:100], unit="Pa", starting_time=0.0, rate=20000.0))


def rescaled_series(nwb):
    old = nwb.acquisition.pop("pcm")
    nwb.add_acquisition(TimeSeries(name="pcm", data=old.data[:], unit="mPa", conversion=2.0,
                                   timestamps=old.timestamps[:] + 0.25, description=old.description))


def changed_subject(nwb):
    nwb.subject.fields["subject_id"] = "bk197"
    nwb.subject.species = "Taeniopygia guttata"
    nwb.subject.set_modified()


EDITS = [new_ids, added_trial, added_trial_column, removed_trial, changed_trial, added_unit, added_unit_column,
         replaced_units, removed_units, changed_spike, changed_labels, added_series, removed_series, shortened_series,
         rescaled_series, changed_subject]

for edit in EDITS:
    copy = shutil.copy(sys.argv[1], Path(sys.argv[2], "open.nwb"))
    with NWBHDF5IO(copy, "r+") as source, NWBHDF5IO(Path(sys.argv[2], f"{edit.__name__}.nwb"), "w") as target:
        session = source.read()
        edit(session)
        session.set_modified()
        target.export(source, nwbfile=session)
    Path(copy).unlink()
