"""Writes the recordings that the tests read, one per function, into a folder."""
import random
import sys
from pathlib import Path

from tagfile import WRAP, Device, by_time, write

SECOND = 1_000_000
MINUTE = 60 * SECOND
RECORDINGS = []


def recording(make):
    RECORDINGS.append(make)
    return make


def steady(start, step, count):
    return [round(start + n * step) for n in range(count)]


@recording
def characters():
    device = Device("all", 9, "bBhHuXUTiIlLfd2xFc", 2, leftover=5, split_channel=True)
    low = [-2**7, 0, -2**15, 0, -2**23, 0, -2**31, 0, -2**31, 0, -1.5, -1e300, -5e-324, 0]
    high = [2**7 - 1, 2**8 - 1, 2**15 - 1, 2**16 - 1, 2**23 - 1, 2**24 - 1, 2**31 - 1, 2**32 - 1, 2**31 - 1,
            2**32 - 1, 2.0**100, 0.1, 0.1, ord("z")]
    return [device], [device.buffer(2000, [(1000, low), (2000, high)])]


@recording
def runs():
    device = Device("EEG", 3, "T3B2uXihxh", 3)
    return [device], by_time(device.buffers(steady(1000, 1000, 9)))


@recording
def inexact_quad():
    device = Device("precise", 1, "F", 2, time=2000)
    return [device], [device.buffer(2000, [(0, [1.0]), (0, [0x3fff << 112 | 1])])]


@recording
def headers():
    devices = [Device("counted", 1, "h", 7, header="BHxTf", leftover=1),
               Device("late_id", 2, "h", 5, header="TBX"),
               Device("bare", 0, "Th", 4, header="B"),
               Device("timeless", 10, "h", 10, header="BX", time=10_000)]
    times = steady(1000, 1000, 140)
    return devices, by_time(devices[0].buffers(times, extras=lambda index: (65_000 + index, index / 2)),
                            *(device.buffers(times) for device in devices[1:]))


@recording
def days():
    """Three days from near the top of the clock. One device's buffers span a wrap, and one starts on day two."""
    start = 4_000_000_000
    devices = [Device("depth", 1, "h", 60), Device("slow", 2, "Th", 200), Device("late", 3, "h", 6),
               Device("rare", 4, "h", 180)]
    return devices, by_time(devices[0].buffers(steady(start, 10 * SECOND, 25_920)),
                            devices[1].buffers(steady(start, MINUTE, 4320)),
                            devices[2].buffers(steady(start + 1500 * MINUTE, MINUTE, 60)),
                            devices[3].buffers(steady(start, MINUTE, 4320)))


@recording
def wrap_before_header():
    """The first buffer in the file is timed after the wrap, and the next holds samples from before it."""
    devices = [Device("sound", 1, "h", 4), Device("IMU", 2, "Th", 4)]
    return devices, by_time(devices[0].buffers(steady(WRAP + 10, 10, 40)),
                            devices[1].buffers(steady(WRAP - 350, 100, 12), wait=lambda index: 120))


@recording
def sample_at_wrap():
    device = Device("IMU", 2, "Th", 4)
    return [device], [device.buffer(0, [(WRAP - 300, [3]), (WRAP - 200, [2]), (WRAP - 100, [1]), (0, [0])])]


def jittery(dropped):
    """Clocks 50 ppm slow. Samples are up to 20% of a step off; the card makes a buffer wait for two more."""
    chance = random.Random(5)
    devices = [Device("sound", 1, "h", 20, time=2000), Device("IMU", 2, "Thh", 10)]
    waits = [chance.randrange(500) for _ in range(1000)]
    for index in range(50, 1000, 97):
        waits[index:index + 3] = [5000, 3200, 1400]
    sound = list(devices[0].buffers(steady(WRAP - SECOND, 100.005, 20_000), wait=waits.__getitem__))
    times = [time + chance.randint(-200, 200) for time in steady(WRAP - SECOND, 1000.05, 2000)]
    imu = list(devices[1].buffers(times, wait=lambda index: 500))
    return devices, by_time(*([pair for index, pair in enumerate(buffers) if index not in dropped]
                              for buffers in (sound, imu)))


@recording
def jitter():
    return jittery(())


@recording
def jitter_and_gaps():
    return jittery((70, 120, 121, 122))


@recording
def drift():
    """A rate that wanders by 200 ppm, so that times stray from a straight line by more than a sample."""
    device = Device("IMU", 2, "Th", 500)
    return [device], by_time(device.buffers([round(1000 * n + n * n / 1e6) for n in range(1, 100_001)]))


@recording
def bursts():
    """A queue is emptied every 8 ms, and its samples are stamped as they come out."""
    device = Device("IMU", 2, "Th", 64)
    return [device], by_time(device.buffers([8000 * (1 + n // 8) + 3 * (n % 8) for n in range(4096)]))


@recording
def sleep():
    """The whole tag pauses for 50 minutes."""
    devices = [Device("sound", 1, "h", 10), Device("IMU", 2, "Th", 10)]
    times = steady(1000, 1000, 100) + steady(50 * MINUTE, 1000, 100)
    return devices, by_time(*(device.buffers(times) for device in devices))


@recording
def reset():
    device = Device("IMU", 2, "Th", 10)
    return [device], [content for _, content in device.buffers(steady(5 * SECOND, 1000, 50) + steady(1000, 1000, 50))]


@recording
def garbled_time():
    devices = [Device("sound", 1, "h", 10), Device("IMU", 2, "Th", 10)]
    times = steady(1000, 1000, 400)
    sound = list(devices[0].buffers(times))
    sound[20] = (sound[20][0], devices[0].buffer(3_000_000_000, [(0, [n]) for n in range(10)]))
    imu = list(devices[1].buffers(times[:99] + [times[99] ^ 2**31] + times[100:]))
    imu[9] = (times[99], imu[9][1])
    return devices, by_time(sound, imu)


@recording
def wrong_rate():
    device = Device("sound", 1, "h", 10, time=5000)
    return [device], by_time(device.buffers(steady(1000, 1000, 100)))


@recording
def irregular():
    device = Device("IMU", 2, "Th", 1000)
    return [device], by_time(device.buffers([1000 * (n + n // 3) for n in range(1, 66_001)]))


@recording
def partly_filled():
    device = Device("IMU", 2, "Th", 4)
    samples = [(1000 * (n + 1), [n]) for n in range(11)]
    parts = [samples[:4], samples[4:6], samples[6:10], samples[10:]]
    return [device], [device.buffer(part[-1][0], part) for part in parts]


@recording
def out_of_order():
    devices = [Device("sound", 1, "h", 5), Device("IMU", 2, "Th", 5), Device("marks", 3, "T", 2),
               Device("off", 4, "h", 5)]
    sound, imu, marks = (by_time(device.buffers(steady(1000, 1000, 20))) for device in devices[:3])
    return devices, imu[:2] + sound + marks + imu[2:]


@recording
def many_channels():
    device = Device("array", 1, "T300u", 20, split_channel=True)
    return [device], by_time(device.buffers(steady(1000, 1000, 200)))


def seeded(seed):
    """Devices of any format, with jitter, dropped buffers and a last buffer that need not be full."""
    chance = random.Random(seed)
    start = chance.choice([1000, WRAP - 100_000, 3 * SECOND])
    devices, streams = [], []
    for number in chance.sample(range(256), chance.randint(1, 4)):
        fields = [chance.choice(["", "", "3"]) + chance.choice("bBhHuUiIlLcxX") for _ in range(chance.randrange(5))]
        fields += ["h"] + ["T"] * chance.randrange(2)
        chance.shuffle(fields)
        device = Device(f"d{number}", number, "".join(fields), chance.randint(1, 30),
                        header=chance.choice(["BTX", "BTx", "BXXXT", "BHT"]), leftover=chance.randrange(2),
                        split_channel=chance.random() < 0.3)
        step = chance.choice([50, 333.3, 10_000, SECOND])
        times = [time + chance.randrange(5) for time in steady(start, step, chance.randint(1, 400))]
        buffers = device.buffers(times, wait=lambda index: chance.randrange(10), extras=lambda index: (index,))
        devices.append(device)
        streams.append([pair for pair in buffers if chance.random() > 0.05])
    return devices, by_time(*streams)


if __name__ == "__main__":
    for seed in range(60):
        write(Path(sys.argv[1], f"seed{seed}.bin"), *seeded(seed))
    for make in RECORDINGS:
        write(Path(sys.argv[1], make.__name__ + ".bin"), *make())
