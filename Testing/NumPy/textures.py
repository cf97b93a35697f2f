"""Pictures that are drawn along a field whose defects are known."""

import numpy as np

from fields import quads

#: x, y and the charge, in a picture whose side is 1.
DEFECTS = np.array([(0.3, 0.3, 0.5), (0.72, 0.33, -0.5), (0.28, 0.7, -0.5), (0.68, 0.72, 0.5)])


def angles_at(x, y, defects):
    return 0.4 + sum(charge * np.arctan2(y - b, x - a) for a, b, charge in defects)


def axis_of(defects, i):
    """The angle of a line that runs straight into defect i."""
    a, b, charge = defects[i]
    return angles_at(a, b, np.delete(defects, i, axis=0)) / (1 - charge)


def stripes(size, period, angle, pixel=(1, 1)):
    y, x = np.indices((size, size))
    across = pixel[1] * y * np.cos(angle) - pixel[0] * x * np.sin(angle)
    return np.sin(2 * np.pi * across / period + 0.3)


def _between(image, x, y):
    """Interpolates an image that repeats."""
    i, j = np.floor(x).astype(int), np.floor(y).astype(int)
    size = len(image)
    return sum(image[(j + b) % size, (i + a) % size] * (1 - abs(x - i - a)) * (1 - abs(y - j - b))
               for a in (0, 1) for b in (0, 1))


def streaks(size, angles, length=12, grain=1, seed=0):
    """Noise, averaged along the lines of angles(x, y). Its standard deviation is 1."""
    noise = np.random.default_rng(seed).normal(size=(size // grain + 1,) * 2)
    total = np.zeros((size, size))
    for sense in (1, -1):
        y, x = np.indices((size, size), float)
        step = sense * np.exp(1j * angles(x, y))
        for _ in range(length):
            ahead = np.exp(1j * angles(x + step.real / 2, y + step.imag / 2))
            step = np.where((ahead * step.conj()).real < 0, -ahead, ahead)
            total += _between(noise, (x + step.real / 2) / grain, (y + step.imag / 2) / grain)
            x, y = x + step.real, y + step.imag
    return (total - total.mean()) / total.std()


def rods(size, angles, count, length=14, width=1.0, seed=0):
    """Bright rods on black, with values from 0 to 1."""
    image = np.zeros((size, size))
    y, x = np.indices(image.shape)
    for a, b in np.random.default_rng(seed).uniform(0, size, (count, 2)):
        near = np.s_[max(int(b - length), 0):int(b + length),
                     max(int(a - length), 0):int(a + length)]
        z = (x[near] - a + 1j * (y[near] - b)) * np.exp(-1j * angles(a, b))
        distance = np.hypot(np.maximum(abs(z.real) - length / 2, 0), z.imag)
        image[near] = np.maximum(image[near], np.clip(width + 0.5 - distance, 0, 1))
    return image


def as_bytes(image, gain=40):
    return np.clip(np.round(128 + gain * image), 0, 255).astype(np.uint8)


def sphere(side):
    """The points and quads of a cube that is blown up to the unit sphere. Its faces are apart."""
    u, v = np.tan(np.pi / 4 * np.stack(np.meshgrid(*[np.linspace(-1, 1, side)] * 2))).round(12)
    points = np.concatenate([np.roll(np.stack([u, v, np.full_like(u, sign)], -1), turn, -1)
                             for sign in (1, -1) for turn in range(3)]).reshape(-1, 3)
    cells = np.concatenate([quads(side) + face * side ** 2 for face in range(6)])
    return (points / np.linalg.norm(points, axis=1, keepdims=True)).round(12), cells
