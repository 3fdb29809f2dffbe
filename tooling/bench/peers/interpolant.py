from scipy.interpolate import BarycentricInterpolator

from harness import array, report

nodes, values, points = map(array, ("nodes", "values", "points"))
report(lambda: BarycentricInterpolator(nodes, values)(points), lambda found: found)
