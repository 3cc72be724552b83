"""Checks with h5py that ARF files hold the values of the NWB files that they were converted from.

Usage: holds_nwb.py SOURCE.nwb COPY.arf [SOURCE.nwb COPY.arf ...]

It goes through every dataset of the source, and fails on one that it cannot find in the copy.
"""
import json
import sys

import h5py
import numpy as np

# An entry's timestamp stands for these.
START_TIMES = ("/session_start_time", "/timestamps_reference_time")


def plain(value, file):
    """Nested lists of Python's numbers and texts, with a reference as its path and NaN as text."""
    if isinstance(value, h5py.Reference):
        return file[value].name if value else ""
    if isinstance(value, (np.ndarray, list, tuple, np.void)) and getattr(value, "shape", None) != ():
        return [plain(item, file) for item in value]
    if isinstance(value, np.void):
        return {name: plain(value[name], file) for name in value.dtype.names}
    if isinstance(value, (np.generic, np.ndarray)):
        return plain(value.item(), file)
    if isinstance(value, bytes):
        return value.decode("utf-8", "replace")
    return "NaN" if value != value else value


def single(value):
    while isinstance(value, list) and len(value) == 1:
        value = value[0]
    return value


def attribute(node, name, default=None):
    return single(plain(node.attrs[name], node.file)) if name in node.attrs else default


def values(dataset):
    return plain(dataset[()], dataset.file)


def parsed(value):
    """What a text stands for if it is a mapping or list in JSON; any other value as it is."""
    try:
        return json.loads(value, parse_constant=lambda name: name if name == "NaN" else float(name)) \
            if isinstance(value, str) and value[:1] in ("{", "[") else value
    except ValueError:
        return value


def leaves(value):
    """A value, and all that it holds by name."""
    yield value
    yield parsed(value)
    if isinstance(parsed(value), dict):
        for item in parsed(value).values():
            yield from leaves(item)


def same(found, expected, place):
    np.testing.assert_array_equal(np.ravel(found), np.ravel(expected), err_msg=place)


def starts(events):
    return events["start"] if events.dtype.names else events[()]


class Comparison:
    def __init__(self, source, entry):
        self.source = source
        self.entry = entry
        self.checked = set(START_TIMES)
        self.by_path = {}
        self.facts = []
        for node in [entry] + [entry[name] for name in entry if isinstance(entry.get(name), h5py.Dataset)]:
            self.by_path.setdefault(attribute(node, "nwb_path"), []).append(node)
            for name in node.attrs:
                self.facts.extend(leaves(attribute(node, name)))

    def run(self):
        nodes = []
        self.source.visititems(lambda name, node: None if name.startswith("specifications") else nodes.append(node))
        for group in (node for node in nodes if isinstance(node, h5py.Group) and node.name in self.by_path):
            if "colnames" in group.attrs or "id" in group:
                self.table(group, self.by_path[group.name][0])
            elif "times" in group:
                self.detected_spikes(group, self.by_path[group.name][0])
            else:
                self.series(group, self.by_path[group.name])
        for node in nodes:
            if isinstance(node, h5py.Dataset) and node.name not in self.checked:
                self.other(node)

    def other(self, dataset):
        if dataset.name in self.by_path:
            assert values(self.by_path[dataset.name][0]) == values(dataset), dataset.name
        elif dataset.size and h5py.check_ref_dtype(dataset.dtype) is not h5py.RegionReference:
            value = single(values(dataset))
            assert value == "" or value in self.facts or single(np.ravel(value).tolist()) in self.facts, dataset.name

    def detected_spikes(self, group, copy):
        same(starts(copy), group["times"], group.name)
        self.checked.add(group.name + "/times")
        for member, column in (("num", "unit"), ("source_idx", "source_idx"), ("features", "features")):
            if column in (copy.dtype.names or ()):
                same(copy[column], group[member], group.name)
                self.checked.add(group.name + "/" + member)

    def series(self, group, copies):
        first = copies[0]
        stem = first.name if len(copies) == 1 else first.name.rsplit("_", 1)[0]
        beside = self.entry.get(stem + "_timestamps")
        if first.dtype.names and "start" in first.dtype.names:
            self.series_as_events(group, first)
        elif "sampling_rate" in first.attrs:
            self.sampled(group, copies, beside is not None)
        elif "data" in group and group["data"].size:
            same(first, group["data"], group.name)
        elif beside is None:
            same(first, group["timestamps"], group.name)
        if beside is not None:
            same(beside, group["timestamps"], group.name)
        self.checked.update(group.name + "/" + name for name in ("data", "timestamps", "starting_time"))

    def scales(self, group, channels):
        factors = group["channel_conversion"][()].astype(float) if "channel_conversion" in group else 1.0
        self.checked.add(group.name + "/channel_conversion")
        return np.broadcast_to(attribute(group["data"], "conversion", 1.0) * factors, (channels,))

    def sampled(self, group, copies, fitted):
        data = group["data"][()]
        runs = {}
        for copy in copies:
            runs.setdefault(attribute(copy, "offset", 0) / attribute(copy, "sampling_rate"), []).append(copy)
        done = 0
        for start, parts in runs.items():
            found = parts[0][()] if len(parts) == 1 else np.column_stack([part[()] for part in parts])
            expected = data[done:done + len(found)]
            assert found.dtype == data.dtype.newbyteorder("<") and found.shape == expected.shape, group.name
            same(found, expected, group.name)
            channels = data.shape[1] if data.ndim == 2 else 1
            stated = np.broadcast_to([attribute(part, "unit_scale", 1.0) for part in parts], (channels,))
            same(stated, self.scales(group, channels), group.name)
            rate = attribute(parts[0], "sampling_rate")
            if "timestamps" in group:
                true = np.ravel(group["timestamps"])[done:done + len(found)]
                tolerance = 0.5 / rate if fitted else 2e-9 + 4 * np.spacing(np.abs(true).max())
                assert np.abs(start + np.arange(len(found)) / rate - true).max() <= tolerance, group.name
            else:
                assert rate == attribute(group["starting_time"], "rate"), group.name
                # ARF's offset is rounded to a whole sample where it is all but that.
                np.testing.assert_allclose(start, single(values(group["starting_time"])), rtol=1e-9)
            done += len(found)
        assert done == len(data), group.name

    def series_as_events(self, group, copy):
        if attribute(group, "neurodata_type") == "IntervalSeries" and "stop" in copy.dtype.names:
            same(np.column_stack([copy["start"], copy["stop"]]), group["timestamps"], group.name)
            same(np.column_stack([copy["value"], -copy["value"]]), group["data"], group.name)
            return
        same(copy["start"], group["timestamps"] if "timestamps" in group else np.arange(len(copy)), group.name)
        columns = [plain(copy[name], copy.file) for name in copy.dtype.names[1:]]
        found = columns[0] if len(columns) == 1 else [list(row) for row in zip(*columns)]
        assert [single(row) for row in found] == [single(row) for row in values(group["data"])], group.name
        if group["data"].dtype.kind in "iuf":
            stated = np.ravel(copy.attrs.get("unit_scale", [np.nan, np.nan]))[1:]
            same(np.unique(np.nan_to_num(stated, nan=1)), np.unique(self.scales(group, np.size(
                group.get("channel_conversion", 1)))), group.name)

    def rows(self, group, name):
        """The cells of a column as pynwb gives them, and the datasets that they come from."""
        cells, members = values(group[name]), [name]
        if "elements" in group[name].attrs:
            cells = [values(self.source[group[name].attrs["elements"]])[code] for code in cells]
        while members[-1] + "_index" in group and "target" in group[members[-1] + "_index"].attrs:
            members.append(members[-1] + "_index")
            ends = group[members[-1]][()].astype(int)
            cells = [cells[begin:end] for begin, end in zip(np.r_[0, ends], ends)]
        return cells, [group.name + "/" + member for member in members]

    def table(self, group, copy):
        renamed = {"start_time": "start", "stop_time": "stop", "timestamp": "start", "timestamps": "start"}
        first = list(self.entry).index(copy.name.rsplit("/", 1)[1]) + 1
        units = [self.entry[name] for name in list(self.entry)[first:first + len(copy)] if "spike_times" in group]
        for name in group:
            column = group.get(name)
            if not isinstance(column, h5py.Dataset) or column.name in self.by_path or "target" in column.attrs:
                continue
            cells, members = self.rows(group, name)
            target = name if name in copy.dtype.names else renamed.get(name)
            if column.dtype.names:
                for field in column.dtype.names:
                    part = [[item[field] for item in cell] if len(members) > 1 else cell[field] for cell in cells]
                    self.column(copy, name + "_" + field, part)
            elif target in copy.dtype.names:
                self.column(copy, target, cells)
            elif units:
                assert len(units) == len(cells), group.name
                for unit, spikes in zip(units, cells):
                    assert attribute(unit, "datatype") == 1001, unit.name
                    assert plain(starts(unit) if name == "spike_times" else unit[name], unit.file) == spikes, unit.name
            else:
                continue
            self.checked.update(members)

    def column(self, copy, name, cells):
        found = plain(copy[name], copy.file)
        names = h5py.check_enum_dtype(copy.dtype[name])
        if names:
            found = [next(key for key in names if names[key] == code) for code in found]
        assert len(found) == len(cells), name
        for one, other in zip(found, cells):
            if isinstance(other, list):
                same(parsed(one), other, name)
            else:
                assert one == other, (name, one, other)


for source_path, copy_path in zip(sys.argv[1::2], sys.argv[2::2]):
    with h5py.File(source_path, "r") as source_file, h5py.File(copy_path, "r") as copy_file:
        print(source_path)
        Comparison(source_file, copy_file["session"]).run()
