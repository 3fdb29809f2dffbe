import numpy as np
from scipy.integrate import solve_ivp

from chebyshev import cardinal, second_derivative
from harness import TOLERANCES, given, report_cheapest

n = given["points"]


def run(tol, method="LSODA"):
    x, d = second_derivative(n)
    inner = 0.01 * d[1:-1, 1:-1]
    ends = 0.01 * (d[1:-1, -1] - d[1:-1, 0])
    start = (0.53 * x + 0.47 * np.sin(-1.5 * np.pi * x))[1:-1]
    slope = lambda _, u: inner @ u + ends + u - u * u * u
    jacobian = lambda _, u: inner + np.diag(1 - 3 * u * u)
    found = solve_ivp(slope, (0, 10), start, method, t_eval=[10], jac=jacobian, rtol=tol, atol=tol)
    return np.concatenate(([-1], found.y[:, -1], [1]))


def answer(u):
    return np.array([cardinal(n, at) @ u for at in given["x"]])


if __name__ == "__main__":
    report_cheapest(run, answer, "tol", TOLERANCES)
