"""Writes the made-up folders testdata/openephys and testdata/phy. Usage: make_testdata.py TESTDATA"""
import json
import sys
from pathlib import Path

import numpy as np

PROBE = "Neuropix-PXI-100.ProbeA"
DAQ = "NI-DAQmx-102.Dev1"
BOARD = "Rhythm_FPGA-100.0"


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def save(folder, **arrays):
    folder.mkdir(parents=True, exist_ok=True)
    for name, values in arrays.items():
        np.save(folder / (name + ".npy"), values)


def ramp(frames, channels):
    """Channel c holds 1000 c + 1 + the number of the frame."""
    return (np.arange(frames)[:, None] + 1000 * np.arange(channels) + 1).astype("<i2")


def stream(folder, rate, channels):
    described = [dict(channel_name=name, history="Record Node", bit_volts=scale, units=units, source_processor_index=i)
                 for i, (name, scale, units) in enumerate(channels)]
    return dict(folder_name=folder + "/", sample_rate=rate, num_channels=len(channels), channels=described)


def modern(folder, millis, first, gap=0):
    """GUI 1.0: a probe, and a slower card that starts 2 ms later and counts from a number of its own."""
    numbers = first + np.arange(600, dtype="<i8")
    numbers[400:] += gap
    save(folder / "continuous" / PROBE, sample_numbers=numbers, timestamps=numbers / 30000)
    ramp(600, 4).tofile(folder / "continuous" / PROBE / "continuous.dat")
    start = first / 30000 + 0.002
    save(folder / "continuous" / DAQ,
         sample_numbers=7000 + np.arange(200, dtype="<i8"), timestamps=start + np.arange(200) / 10000)
    ramp(200, 2).tofile(folder / "continuous" / DAQ / "continuous.dat")
    edges = np.array([30, 80, 150], "<i8")
    save(folder / "events" / DAQ / "TTL", sample_numbers=7000 + edges, timestamps=start + edges / 10000,
         states=np.array([1, -1, 3], "<i2"), full_words=np.array([1, 0, 4], "<u8"))
    said = first + np.array([90, 300], "<i8")
    save(folder / "events/MessageCenter", sample_numbers=said, timestamps=said / 30000,
         text=np.array([b"song on", b"song off"], "S513"))
    peaks = first + np.array([60, 210], "<i8")
    save(folder / "spikes/Spike_Detector-104.ProbeA/Stereotrode 1", sample_numbers=peaks, timestamps=peaks / 30000,
         waveforms=np.arange(16, dtype="<i2").reshape(2, 2, 4), clusters=np.array([0, 2], "<u2"),
         electrode_indices=np.zeros(2, "<u2"))
    write(folder / "structure.oebin", json.dumps({
        "GUI version": "1.0.1",
        "continuous": [stream(PROBE, 30000.0, [(f"CH{i}", 0.195, "uV") for i in range(1, 5)]),
                       stream(DAQ, 10000.0, [("AI0", 0.0003, "V"), ("AI1", 0.00015, "V")])],
        "events": [dict(folder_name=DAQ + "/TTL/", sample_rate=10000.0, type="int16", stream_name="Dev1"),
                   dict(folder_name="MessageCenter/", sample_rate=30000.0, type="string", stream_name="ProbeA")],
        "spikes": [dict(folder="Spike_Detector-104.ProbeA/Stereotrode 1/", sample_rate=30000.0, stream_name="ProbeA",
                        pre_peak_samples=1, source_channels=[dict(name="CH1", bit_volts=0.195)] * 2)],
    }, indent=1))
    write(folder / "sync_messages.txt",
          f"Software Time (milliseconds since midnight Jan 1st 1970 UTC): {millis}\r\n"
          f"Start Time for Neuropix-PXI (100) - ProbeA @ 30000 Hz: {first}\r\n"
          "Start Time for NI-DAQmx (102) - Dev1 @ 10000 Hz: 7000\r\n")


def old(folder, first, gap=0):
    """GUI 0.4: zeros fill a gap, and a tracking plugin stamps its events with the computer's ticks."""
    numbers = first + np.arange(100, dtype="<i8")
    numbers[60:] += gap
    save(folder / "continuous" / BOARD, timestamps=numbers)
    np.insert(ramp(100, 4), [60] * gap, 0, axis=0).tofile(folder / "continuous" / BOARD / "continuous.dat")
    save(folder / "events" / BOARD / "TTL_1", timestamps=first + np.array([10, 95], "<i8"),
         channel_states=np.array([2, -2], "<i2"), channels=np.array([2, 2], "<u2"), full_words=np.array([2, 0], "u1"))
    save(folder / "events/Tracking_Port-127.0/BINARY_group_1", timestamps=np.array([first * 500 + 20000], "<i8"),
         data_array=np.array([[1, 2, 3, 4]], "u1"), channels=np.ones(1, "<u2"),
         metadata=np.array([([b"red"], [27020])], [("Color", "S16", (1,)), ("Port", "<i4", (1,))]))
    save(folder / "spikes/Spike_Detector-104.0/spike_group_1", spike_times=first + np.array([40], "<i8"),
         spike_waveforms=np.arange(4, dtype="<i2").reshape(1, 4), spike_clusters=np.zeros(1, "<u2"),
         spike_electrode_indices=np.ones(1, "<u2"))
    source = dict(source_processor_id=100, source_processor_sub_idx=0, source_processor_channel=1)
    write(folder / "structure.oebin", json.dumps({
        "GUI version": "0.4.6",
        "continuous": [stream(BOARD, 20000, [("CH1", 0.39, "uV"), ("CH2", 0.195, "uV"),
                                             ("AUX1", 0.0000374, "mV"), ("ADC1", 0.00015, "V")])],
        "events": [dict(folder_name=BOARD + "/TTL_1/", sample_rate=20000, type="int16"),
                   dict(folder_name="Tracking_Port-127.0/BINARY_group_1/", sample_rate=20000, type="uint8")],
        "spikes": [dict(folder_name="Spike_Detector-104.0/spike_group_1/", sample_rate=20000,
                        channels=[dict(channel_name="SE 1", source_channel_info=[source])])],
    }, indent=1))
    write(folder / "sync_messages.txt",
          f"Software time: {first}@10000000Hz\n"
          f"Processor: Rhythm FPGA Id: 100 subProcessor: 0 start time: {first}@20000Hz\n")


def settings(folder, date):
    write(folder / "settings.xml", f"<SETTINGS>\n  <INFO>\n    <DATE>{date}</DATE>\n  </INFO>\n</SETTINGS>\n")


def sorting(folder, dat_path):
    """Phy has merged the templates 1 and 2 into cluster 4."""
    save(folder, spike_times=np.array([[15], [120], [250], [399], [400], [480], [590]], "<u8"),
         spike_clusters=np.array([0, 4, 3, 0, 0, 4, 5], "<i4"))
    write(folder / "params.py", f"dat_path = {dat_path}\nn_channels_dat = 4\ndtype = 'int16'\noffset = 0\n"
                                "sample_rate = 30000.\nhp_filtered = False\n")
    write(folder / "cluster_group.tsv", "cluster_id\tgroup\n0\tgood\n3\tnoise\n4\tmua\n")
    write(folder / "cluster_KSLabel.tsv", "cluster_id\tKSLabel\n0\tmua\n1\tgood\n2\tmua\n3\tgood\n5\tgood\n")
    write(folder / "cluster_info.tsv",
          "cluster_id\tch\tdepth\tgroup\tn_spikes\n"
          "0\t1\t20\tgood\t3\n3\t0\t0\tnoise\t1\n4\t3\t62.5\tmua\t2\n5\t2\t40\t\t1\n")


def main(root):
    node = root / "openephys/2024-05-01_06-00-00/Record Node 101"
    settings(node, "1 May 2024 06:00:00")
    modern(node / "experiment1/recording1", 1714557600250, 90000)
    modern(node / "experiment1/recording2", 1714557660250, 1890000)
    sorting(root / "phy/sorted", "'temp_wh.dat'")

    recording = root / "openephys/2024-05-02_07-30-00/Record Node 101/experiment1/recording1"
    modern(recording, 1714649400000, 60000, gap=300)
    sorting(recording / "continuous" / PROBE / "kilosort4",
            f"['D:/rig/Record Node 101/experiment1/recording1/continuous/{PROBE}/continuous.dat']")

    session = root / "openephys/2019-03-04_10-15-00"
    settings(session, "4 Mar 2019 10:15:01")
    old(session / "experiment1/recording1", 200000)
    old(session / "experiment1/recording2", 2010000, gap=20)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
