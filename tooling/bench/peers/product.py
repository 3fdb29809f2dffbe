from harness import array, report

probe = array("probe")
a, b = (array(name).reshape(len(probe), -1) for name in "ab")
report(lambda: a @ b, lambda c: c @ probe)
