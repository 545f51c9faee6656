#!/usr/bin/env python3
"""Bridges a DAQ to Spinrig's raw stream (docs/raw-stream.md). Usage: sender.py [PORT]"""
import random
import socket
import struct
import sys
import time

CHANNELS, RATE, SCANS = 3, 20_000.0, 200
FLOAT32 = 3


def acquire():
    """Replace this with your DAQ's reads. Yields a block's first scan number and its volts, scan by scan."""
    start, first = time.monotonic(), 0
    while True:
        time.sleep(max(0, start + (first + SCANS) / RATE - time.monotonic()))
        yield first, [random.gauss(1.0, 0.002) for _ in range(SCANS * CHANNELS)]
        first += SCANS


def serve(reader):
    reader.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    reader.sendall(struct.pack("<4sHHIddd", b"SPRG", 1, FLOAT32, CHANNELS, RATE, 1.0, 0.0))
    if reader.recv(1) == b"S":
        for first, volts in acquire():
            reader.sendall(struct.pack(f"<4sIQ{len(volts)}f", b"DATA", len(volts) // CHANNELS, first, *volts))


with socket.create_server(("127.0.0.1", int(sys.argv[1]) if len(sys.argv) > 1 else 5025)) as server:
    print("listening on port", server.getsockname()[1], flush=True)
    while True:
        with server.accept()[0] as connection:
            try:
                serve(connection)
            except ConnectionError:
                pass  # The run has ended.
