from scipy.linalg import eig, inv

from harness import array, given, report

a = array("a").reshape(given["n"], -1)
report(lambda: eig(a), lambda found: (found[1] * found[0] @ inv(found[1])).real)
