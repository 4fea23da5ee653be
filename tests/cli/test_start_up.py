import subprocess
import sys

from tests.helpers import ROOT

SCRIPT = """
import sys
from locotool.commands.start_up import defer_unused_numpy
defer_unused_numpy()
import numpy, scipy.special
print("numpy.f2py.crackfortran" in sys.modules)
from numpy.polynomial.legendre import leggauss
numpy.testing.assert_allclose(leggauss(1)[1], [2])
print(numpy.polynomial.Polynomial([1, 2])(3))
"""


def test_deferred_parts_of_numpy_stay_unloaded_and_still_work():
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=ROOT, capture_output=True, text=True)
    assert (done.stdout.split(), done.stderr) == (["False", "7.0"], "")
