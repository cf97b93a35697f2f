"""From an array of angles to a picture of its defects: python defects.py [ANGLES.npy]."""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

import linefields


def made_up_angles(size: int = 200) -> NDArray[np.float64]:
    """A smooth random nematic, in radians."""
    noise = np.random.default_rng(4).normal(size=(size, size, 2)) @ [1, 1j]
    k = np.fft.fftfreq(size, 1.0)
    blurred = np.fft.ifft2(np.fft.fft2(noise) * np.exp(-5000 * (k[:, None] ** 2 + k ** 2)))
    return np.array(np.angle(blurred) / 2)


angles = np.load(sys.argv[1]) if len(sys.argv) > 1 else made_up_angles()

found = linefields.degenerate_points(angles)
lines = linefields.eigenlines(angles, smooth_lines=True)

figure, axes = plt.subplots(figsize=(7, 5.6))
image = axes.imshow(angles % np.pi, origin="lower", cmap="twilight", vmin=0, vmax=np.pi, alpha=0.3,
                    interpolation="nearest")
axes.add_collection(LineCollection([line[:, :2] for line in lines], colors="0.25", linewidths=0.6))
for charge, name, color in (0.5, "+½", "#ffbd00"), (-0.5, "−½", "#9e14f2"):
    x, y, _ = found.points.positions[found.points.index == charge].T
    axes.scatter(x, y, color=color, edgecolors="white", label=name, zorder=3)
    rays = [ray[:, :2] for ray, index in zip(found.rays, found.rays.index) if index == charge]
    axes.add_collection(LineCollection(rays, colors=color, linewidths=2.5))
    print(len(x), "defects of charge", charge)
axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncol=2, frameon=False)
figure.colorbar(image, label="angle in radians")
figure.savefig("defects.png", dpi=110, bbox_inches="tight")
