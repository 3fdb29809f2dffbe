from scipy.fft import rfft2

from harness import array, given, report

x = array("x").reshape(given["n"], -1)
report(lambda: rfft2(x), lambda found: [(found[k, l].real, found[k, l].imag) for k, l in given["modes"]])
