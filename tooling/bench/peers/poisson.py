"""The Poisson problem of the rows, around a solver for D U + U D' = F on the inner nodes."""
import numpy as np

from chebyshev import cardinal, second_derivative
from harness import given, report


def report_poisson(solve_inner):
    n = given["points"]

    def run():
        y, d = second_derivative(n)
        x = y[:, None]
        growth, wave = np.exp(x * y), np.sin(3 * x + 2 * y)
        u = growth + wave
        f = (x**2 + y**2) * growth - 13 * wave
        ends = [0, -1]
        f -= d[:, ends] @ u[ends] + u[:, ends] @ d[:, ends].T
        u[1:-1, 1:-1] = solve_inner(d[1:-1, 1:-1], f[1:-1, 1:-1])
        return u

    report(run, lambda u: [cardinal(n, at["x"]) @ u @ cardinal(n, at["y"]) for at in given["places"]])
