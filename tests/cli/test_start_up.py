import subprocess
import sys

from tests.helpers import ROOT

SCRIPT = """
import sys
from locotool.commands.start_up import defer_unused_numpy
defer_unused_numpy()
import numpy, scipy.special
print(any(f"numpy.{name}" in sys.modules for name in ("f2py.crackfortran", "ma.core", "random.mtrand")))
from numpy.polynomial.legendre import leggauss
numpy.testing.assert_allclose(leggauss(1)[1], [2])
assert numpy.median(numpy.random.default_rng(1).permutation(5)) == 2
print(numpy.polynomial.Polynomial([1, 2])(3))
"""


def test_deferred_parts_of_numpy_stay_unloaded_and_still_work():
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["False", "7.0"], "")
