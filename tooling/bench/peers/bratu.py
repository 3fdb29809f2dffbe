import numpy as np
from scipy.integrate import solve_bvp

from harness import TOLERANCES, array, report_cheapest


def run(tol):
    slope = lambda _, y: np.vstack((y[1], -np.exp(y[0])))
    ends = lambda a, b: np.array([a[0], b[0]])
    return solve_bvp(slope, ends, np.linspace(0, 1, 5), np.zeros((2, 5)), tol=tol, max_nodes=10**5)


report_cheapest(run, lambda found: found.sol(array("x"))[0], "tol", TOLERANCES)
