import numpy as np

from poisson import report_poisson


def solve_inner(d, f):
    """One decomposition serves both directions (Lynch, Rice & Thomas 1964)."""
    values, v = np.linalg.eig(d)
    w = np.linalg.inv(v)
    return v @ (w @ f @ w.T / (values[:, None] + values)) @ v.T


report_poisson(solve_inner)
