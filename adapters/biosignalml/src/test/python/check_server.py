"""Usage: check_server.py CHECK http://HOST:PORT. The server holds Streams.served(), unless a check names another."""
import asyncio
import json
import random
import sys
import urllib.request
from fractions import Fraction

import numpy as np
import websockets

from blocks import pack, samples, unpack

BASE = sys.argv[2]
DAY, PCM, EMG, SPIKES, CLICKS, LABELS = (
    BASE + "/day%201" + path for path in ("", "/pcm", "/emg", "/spikes", "/clicks", "/labels"))
LONG, ENDLESS = BASE + "/big/long", BASE + "/big/endless"


def connect(**options):
    return websockets.connect("ws" + DAY[4:], subprotocols=["biosignalml-ssf"], **options)


async def exchange(*messages):
    async with connect() as socket:
        assert socket.subprotocol == "biosignalml-ssf"
        for message in messages:
            await socket.send(message)
        stream = b"".join([message async for message in socket])
        assert socket.close_code == 1000
        return list(unpack(stream))


async def ask(**request):
    blocks = await exchange(pack(request))
    assert all(kind == "D" for kind, _, _ in blocks), blocks
    return [(header, *samples(header, content)) for _, header, content in blocks]


async def values(**request):
    return [value for _, _, block in await ask(**request) for value in block.tolist()]


async def times(**request):
    return [time for _, block, _ in await ask(**request) for time in block.tolist()]


def same(found, expected):
    assert found == list(expected), (found, expected)


async def windows():
    same(await values(uri=PCM, start=0, duration=-1), range(1000))
    same(await values(uri=PCM, start=0), range(1000))
    same(await values(uri=PCM, dtype="f4"), range(1000))
    same(await values(uri=PCM, start=0.1, duration=0.2), range(100, 300))
    same(await values(uri=PCM, start=0.0995, duration=0.002), [100, 101])
    same(await values(uri=PCM, start=0.1 + 1e-12, duration=0.002), [101, 102])
    same(await values(uri=PCM, start=-0.5, duration=0.502), [0, 1])
    same(await values(uri=PCM, start=-2.3, duration=2.4), range(100))
    same(await values(uri=PCM, start=0.998, duration=1e308), [998, 999])
    same(await values(uri=PCM, start=0.5, duration=0), [])
    same(await values(uri=PCM, start=1, duration=1), [])
    same(await values(uri=PCM, offset=7, count=3), [7, 8, 9])
    same(await values(uri=[PCM], offset=997, count=-1), [997, 998, 999])
    same(await values(uri=PCM, offset=999, count=2**63 - 1), [999])
    same(await values(uri=PCM, offset=2**63 - 1, count=1), [])
    same(await values(uri=PCM, offset=7, count=0), [])
    same(await values(uri=PCM, offset=7, duration=0.002), [7, 8])
    same(await values(uri=PCM, start=0.0065, count=2), [7, 8])
    same(await values(uri=EMG, start=0, duration=0.3), [[0, 0.5]])
    same(await values(uri=ENDLESS, offset=2**32 + 5, count=2), [5, 6])
    chance = random.Random(1)
    for _ in range(40):
        start, duration = Fraction(chance.randrange(2000), 2000), Fraction(chance.randrange(40), 2000)
        same(await values(uri=PCM, start=float(start), duration=float(duration)),
             [i for i in range(1000) if start <= Fraction(i, 1000) < start + duration])
    pages, start = [], 0.0
    while start < 1:
        pages += await values(uri=PCM, start=start, duration=0.1)
        start += 0.1
    same(pages, range(1000))


async def events():
    same(await times(uri=SPIKES, start=0, duration=-1), [0.1, 0.9, 0.3, 0.5])
    same(await times(uri=SPIKES, start=-1, duration=1.3), [-0.25, 0.1])
    same([(h["offset"], t.tolist()) for h, t, _ in await ask(uri=SPIKES, start=0.1, duration=0.5)],
         [(1, [0.1]), (3, [0.3, 0.5])])
    same(await times(uri=SPIKES, offset=1, count=2), [0.1, 0.9])
    same(await times(uri=SPIKES, start=0.2, count=2), [0.9, 0.3])
    same(await times(uri=CLICKS, offset=0, duration=0.5), [0.5, 0.75])
    same(await values(uri=CLICKS, start=0.75, duration=-1), [8, 9])
    same(await times(uri=LABELS, start=0), [0.25, 0.5])
    same(await values(uri=LABELS, start=0), [0.375, 0.625])


async def blocks_and_types():
    same([(h["offset"], h["start"], h["count"]) for h, _, _ in await ask(uri=PCM, offset=10, count=7, maxsize=3)],
         [(10, 0.01, 3), (13, 0.013, 3), (16, 0.016, 1)])
    same([h["count"] for h, _, _ in await ask(uri=EMG, start=0, maxsize=2)], [2, 1])
    same([h["uri"] for h, _, _ in await ask(uri=[EMG, PCM], start=0, duration=1)], [EMG, PCM])
    same([h["uri"] for h, _, _ in await ask(uri=DAY, start=0, duration=1)][:5], [PCM, EMG, SPIKES, CLICKS, LABELS])
    for dtype in "|u1 |i1 >i2 <u4 >i8 <f2 >f4 <f8 >c8 <c16".split():
        [(header, _, block)] = await ask(uri=PCM, offset=0, count=128, dtype=dtype)
        assert header["dtype"] == dtype
        same(block.tolist(), range(128))
    [(header, clock, block)] = await ask(uri=CLICKS, start=0, ctype=">f4", dtype=">f8")
    same([header["ctype"], clock.tolist(), block.tolist()], [">f4", [0.5, 0.75, 1.0], [7, 8, 9]])
    request = pack({"uri": PCM, "offset": 3, "count": 1}, checksum=False)
    [(_, header, content)] = await exchange(*(bytes([byte]) for byte in request))
    same(samples(header, content)[1].tolist(), [3])


async def errors():
    for request, words in [
            ({}, "'uri'"), ({"uri": [], "start": 0}, "'uri'"), ({"uri": PCM, "count": 1}, "'start' or 'offset'"),
            ({"uri": DAY + "/nothing", "start": 0}, "unknown"), ({"uri": DAY + "/log", "start": 0}, "unknown"),
            ({"uri": "http://elsewhere.invalid/day%201", "start": 0}, "unknown"),
            ({"uri": DAY + "/../big", "start": 0}, "unknown"), ({"uri": "file:///day%201", "start": 0}, "unknown"),
            ({"uri": [DAY], "start": 0}, "signals only"), ({"uri": DAY, "offset": 0, "count": 1}, "single signal"),
            ({"uri": [PCM, EMG], "start": 0, "count": 1}, "single signal"),
            ({"uri": PCM, "start": "süß"}, "'start'"), ({"uri": PCM, "start": 0, "duration": -2}, "'duration'"),
            ({"uri": PCM, "offset": -1}, "'offset'"), ({"uri": PCM, "offset": 0, "count": 1.5}, "'count'"),
            ({"uri": PCM, "start": 0, "maxsize": 0}, "'maxsize'"), ({"uri": PCM, "start": 0, "rate": 5}, "'rate'"),
            ({"uri": PCM, "start": 0, "dtype": "|S4"}, "'dtype'"), ({"uri": PCM, "start": 0, "ctype": "<c8"}, "ctype"),
            ({"uri": PCM, "start": 0, "dtype": "|u1", "maxsize": 10}, "cannot hold 256"),
            ({"uri": [PCM, EMG], "start": 0, "dtype": "<i4"}, "cannot hold 0.5"),
            ({"uri": LONG, "start": 0, "dtype": "<f2"}, "cannot hold 65520"),
            ({"uri": SPIKES, "start": 0, "ctype": "<i4"}, "cannot hold 0.1")]:
        [(kind, header, content)] = await exchange(pack(request))
        assert (kind, header) == ("E", {**request, "type": "d"}) and words in content.decode(), (request, content)
    good = {"uri": PCM, "start": 0}
    for message, letter, words in [
            (pack(good, "D"), "D", "read-only"), (pack(good, content=b"x"), "d", "no content"),
            (pack(good).replace(b'": 0', b'": 1'), "d", "checksum"), (b"#d2V2{}0\n##\n", "d", "version 2"),
            (b"#d1V99999999{", "d", "limit"), (b"#d1V3{,}0\n##\n", "d", "JSON"), (b"hello", "d", "byte 0"),
            ("text", "d", "binary")]:
        [(kind, header, content)] = await exchange(message)
        assert (kind, header["type"]) == ("E", letter) and words in content.decode(), (message, content)


def get_listing():
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(BASE + "/") as response:
        assert response.headers["Content-Type"] == "application/json"
        return json.load(response)


async def segments():
    """Of testdata/cases/segments: at 4 Hz, 0 to 3 from 0 s and 4 to 7 from 5 s."""
    sig = BASE + "/rec/sig"
    for uri in sig, [sig], BASE + "/rec", BASE:
        same([(h["uri"], h["offset"], h["start"], v.tolist()) for h, _, v in await ask(uri=uri, start=0, duration=-1)],
             [(sig, 0, 0, [0, 1, 2, 3]), (sig, 4, 5, [4, 5, 6, 7])])
    all_times = [0, 0.25, 0.5, 0.75, 5, 5.25, 5.5, 5.75]
    for offset in range(9):
        for count in 0, 1, 3, 6:
            same(await values(uri=sig, offset=offset, count=count), range(8)[offset:offset + count])
    for first, start in enumerate(all_times):
        for duration in 0.5, 4.5, 5.25:
            expected = [i for i, time in enumerate(all_times) if start <= time < start + duration]
            same(await values(uri=sig, start=start, duration=duration), expected)
            same(await values(uri=sig, offset=first, duration=duration), expected)
    same(await values(uri=sig, start=2, duration=1), [])
    same(await values(uri=sig, start=2, count=2, dtype="|u1", maxsize=1), [4, 5])
    same(await values(uri=sig + "~2", start=0), [4, 5, 6, 7])
    [signal] = get_listing()["recordings"][0]["signals"]
    same([signal["uri"], signal["count"]], [sig, 8])
    same([(part["offset"], part["count"], part["start"]) for part in signal["segments"]], [(0, 4, 0), (4, 4, 5)])


async def narrower_dtype():
    """Of testdata/cases/narrower_dtype: float64 thirds at 0.1 s and 0.7 s."""
    for code in "<f4", ">f4", "<f2":
        [(header, clock, block)] = await ask(uri=BASE + "/rec/sig", start=0, duration=-1, dtype=code, ctype=code)
        same([header["dtype"], header["ctype"]], [code, code])
        same(block.tolist(), np.array([1 / 3, 2 / 3], code).tolist())
        same(clock.tolist(), np.array([0.1, 0.7], code).tolist())


async def listing():
    found = get_listing()
    same([(entry["name"], entry["uri"]) for entry in found["recordings"]], [("day 1", DAY), ("big", BASE + "/big")])
    assert found["recordings"][0]["signals"][1] == {
        "uri": EMG, "name": "emg", "count": 3, "dims": 2, "dtype": "<f4", "rate": 4, "start": 0.25}
    same([(part["code"], part["place"]) for part in found["omitted"]],
         [("column-dropped", "day 1/labels"), ("dataset-dropped", "day 1/log")])


async def crowd():
    """Fifty clients get their data while others hold endless answers unread, or vanish."""
    async def fetch(offset):
        blocks = await ask(uri=LONG, offset=offset, count=300_000)
        assert np.array_equal(np.concatenate([block for _, _, block in blocks]), np.arange(offset, offset + 300_000))

    idle = [await connect(max_queue=1) for _ in range(20)]
    for socket in idle:
        await socket.send(pack({"uri": ENDLESS, "start": 0}))
        await socket.recv()
    for socket in idle[:10]:
        socket.transport.abort()
    await asyncio.gather(*(fetch(client * 1001) for client in range(50)))
    for socket in idle[10:]:
        [(_, header, content)] = unpack(await socket.recv())
        assert samples(header, content)[1][0] == header["offset"] > 0
        socket.transport.abort()


asyncio.run(globals()[sys.argv[1]]())
print("passed")
