"""1X to 3X of each turn, and spectrograms, of a WAV whose last channel is the keyphasor."""
import sys

import numpy as np
from scipy import signal
from scipy.io import wavfile

rate, data = wavfile.read(sys.argv[1])
key = data[:, -1].astype(np.float32)
level = (key.min() + key.max()) / 2
before = np.flatnonzero((key[:-1] < level) & (key[1:] >= level))
edges = before + (level - key[before]) / (key[before + 1] - key[before])
starts = np.ceil(edges).astype(np.int64)
turns = np.interp(np.arange(starts[0], starts[-1]), edges, np.arange(len(edges)))
angle = (2 * np.pi * (turns % 1)).astype(np.float32)
waves = [wave(order * angle) for order in (1, 2, 3) for wave in (np.cos, np.sin)]
for probe in range(data.shape[1] - 1):
    samples = data[starts[0] : starts[-1], probe].astype(np.float32)
    parts = [2 * np.add.reduceat(samples * wave, starts[:-1] - starts[0]) / np.diff(starts) for wave in waves]
    signal.spectrogram(samples, rate, nperseg=8192, noverlap=0, detrend=False)
    print(np.hypot(parts[0].mean(), parts[1].mean()))
