"""From a grey movie to a table and a figure of its defects: python tracks.py [MOVIE.npy]."""

import sys

import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray

import linefields


def made_up_movie(steps: int = 16, size: int = 300) -> NDArray[np.uint8]:
    """Fibres along a smooth random nematic that drifts and changes."""
    random = np.random.default_rng(3)
    k = np.fft.fftfreq(size, 1.0)
    spectra = np.fft.fft2(random.normal(size=(2, size, size, 2)) @ [1, 1j])
    first, second = np.fft.ifft2(spectra * np.exp(-16000 * (k[:, None] ** 2 + k ** 2)))
    y, x = np.indices((size, size))
    frames = np.empty((steps, size, size))
    for step in range(steps):
        q = first * np.cos(0.05 * step) + second * np.sin(0.05 * step)
        along = np.exp(0.5j * np.angle(np.roll(q, 2 * step, axis=1)))
        noise = random.normal(size=(size, size))
        frames[step] = sum(noise[np.rint(y + s * along.imag).astype(int) % size,
                                 np.rint(x + s * along.real).astype(int) % size]
                           for s in range(-7, 8))
    return np.array(np.clip(128 + 10 * frames, 0, 255), np.uint8)


movie = np.load(sys.argv[1]) if len(sys.argv) > 1 else made_up_movie()

result = linefields.track(movie, field_type="texture", minimum_lifetime=2)
print(result)
table = result.to_pandas()
table.to_csv("tracks.csv", index=False)
print(table.groupby("particle")[["type_name", "start_event", "end_event"]].first())

figure, (left, right) = plt.subplots(1, 2, figsize=(10, 5), constrained_layout=True)
result.plot(left)
linefields.simplified_topology(movie[-1], field_type="texture").plot(right)
figure.savefig("tracks.png", dpi=110)
