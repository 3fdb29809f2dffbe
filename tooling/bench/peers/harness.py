"""What every peer shares: its input, the timing method and the report."""
import ctypes
import json
import statistics
import sys
import time

import numpy as np
import scipy

given = json.load(sys.stdin)
now = time.process_time if given["usesProcessorTime"] else time.perf_counter


def array(name):
    return np.array(given[name])


def blas():
    """The BLAS that NumPy is linked to, as it describes itself."""
    library = ctypes.CDLL(np.linalg._umath_linalg.__file__)
    paths = [library._name]
    if sys.platform == "linux":
        with open("/proc/self/maps") as maps:
            paths += {line.split()[-1] for line in maps if "openblas" in line}
    for path in paths:
        for name in ("openblas_get_config", "openblas_get_config64_", "scipy_openblas_get_config64_"):
            describe = getattr(ctypes.CDLL(path), name, None)
            if describe:
                describe.restype = ctypes.c_char_p
                return describe().decode()
    return "a BLAS that is not OpenBLAS"


def report(run, answer, setting=None):
    """Prints the median of at least three calls and a second's worth, after one to warm up."""
    output = run()
    times = []
    while len(times) < 3 or sum(times) < 1:
        start = now()
        output = run()
        times.append(now() - start)
    json.dump(
        {
            "seconds": statistics.median(times),
            "answer": np.ravel(answer(output)).tolist(),
            "setting": setting,
            "library": f"SciPy {scipy.__version__} and NumPy {np.__version__} on {blas()}.",
        },
        sys.stdout,
    )


def report_cheapest(run, answer, name, settings):
    """Times the first of the settings that is accurate enough, so the peer does no more work than it must."""
    exact = array("exact")
    for setting in settings:
        if np.abs(answer(run(setting)) - exact).max() <= given["accuracy"] * np.abs(exact).max():
            break
    report(lambda: run(setting), answer, f"{name} {setting:g}")


TOLERANCES = [factor * 10.0**-digits for digits in range(3, 14) for factor in (3, 1)]
