import numpy as np
from scipy.linalg import lu_factor, lu_solve

from harness import array, report

b = array("b")
a = np.asfortranarray(array("a").reshape(len(b), -1))
report(lambda: lu_factor(a, check_finite=False), lambda lu: lu_solve(lu, b))
