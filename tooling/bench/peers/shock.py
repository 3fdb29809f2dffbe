import numpy as np
from scipy.integrate import solve_bvp

from harness import TOLERANCES, array, given, report_cheapest

eps = given["eps"]


def slope(x, y):
    return np.vstack((y[1], -(x * y[1] + eps * np.pi**2 * np.cos(np.pi * x) + np.pi * x * np.sin(np.pi * x)) / eps))


def jacobian(x, _):
    return np.array([[0 * x, 0 * x + 1], [0 * x, -x / eps]])


def run(tol):
    x = np.linspace(-1, 1, 5)
    ends = lambda a, b: np.array([a[0] + 2, b[0]])
    return solve_bvp(slope, ends, x, np.zeros((2, 5)), fun_jac=jacobian, tol=tol, max_nodes=10**6)


report_cheapest(run, lambda found: found.sol(array("x"))[0], "tol", TOLERANCES)
