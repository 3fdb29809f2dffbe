import numpy as np

from poisson import report_poisson


def solve_inner(d, f):
    one = np.eye(len(d))
    return np.linalg.solve(np.kron(d, one) + np.kron(one, d), f.ravel()).reshape(f.shape)


report_poisson(solve_inner)
