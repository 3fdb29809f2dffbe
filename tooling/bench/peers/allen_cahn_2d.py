"""ETDRK4 (Cox & Matthews 2002), with its weights as means over a circle (Kassam & Trefethen 2005)."""
import numpy as np
from scipy.fft import fft2, fftfreq, irfft2, rfft2

from harness import given, report_cheapest

n = given["points"]
k = fftfreq(n, 1 / n)


def cubic(v):
    u = irfft2(v)
    return rfft2(-u * u * u)


def run(steps):
    h = 2 / steps
    squares, place = np.unique(k[:, None] ** 2 + k[: n // 2 + 1] ** 2, return_inverse=True)
    rate = h * (1 - 0.04 * squares)
    z = rate[:, None] + np.exp(1j * np.pi * (np.arange(16) + 0.5) / 16)
    grown, cube = np.exp(z), z * z * z
    spread = lambda values: values[place].reshape(n, -1)
    mean = lambda values: spread(h * values.mean(axis=1).real)
    whole, half = spread(np.exp(rate)), spread(np.exp(rate / 2))
    stage = mean((np.exp(z / 2) - 1) / z)
    first = mean((grown * (4 - 3 * z + z * z) - 4 - z) / cube)
    middle = mean(2 * (grown * (z - 2) + 2 + z) / cube)
    last = mean((grown * (4 - z) - 4 - 3 * z - z * z) / cube)

    y = 2 * np.pi * np.arange(n) / n
    x = y[:, None]
    v = rfft2(0.5 * np.sin(x) * np.sin(y) + 0.2 * np.cos(2 * x + y))
    for _ in range(steps):
        nv, halfway = cubic(v), half * v
        a = halfway + stage * nv
        na = cubic(a)
        nb = cubic(halfway + stage * na)
        nc = cubic(half * a + stage * (2 * nb - nv))
        v = whole * v + first * nv + middle * (na + nb) + last * nc
    return irfft2(v)


def answer(u):
    modes = fft2(u) / n**2
    return np.array([(np.exp(1j * k * at["x"]) @ modes @ np.exp(1j * k * at["y"])).real for at in given["places"]])


if __name__ == "__main__":
    report_cheapest(run, answer, "steps", range(20, 1000, 10))
