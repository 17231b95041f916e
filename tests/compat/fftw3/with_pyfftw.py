"""A pyFFTW program that mixes every type of plan, and prints all its results."""

import numpy as np
import pyfftw
from pyfftw.interfaces import numpy_fft, scipy_fft

generator = np.random.default_rng(7)
x = generator.uniform(-1, 1, (12, 10, 9))
z = x + 1j * generator.uniform(-1, 1, x.shape)


def report(name, array):
    print(name, *(f"{value:.17g}" for value in np.ascontiguousarray(array).view(float).ravel()))


pyfftw.config.NUM_THREADS = 2
for axis in range(3):
    report("rfft", numpy_fft.rfft(x, axis=axis))
    report("irfft", numpy_fft.irfft(z, axis=axis))
    report("fft", numpy_fft.fft(z, axis=axis))
    report("dct", scipy_fft.dct(x, axis=axis))
    report("dst", scipy_fft.dst(x, type=1, axis=axis))
report("rfftn", numpy_fft.rfftn(x))
report("irfftn", numpy_fft.irfftn(numpy_fft.rfftn(x)))
print("single", int(np.allclose(numpy_fft.fft2(z.astype(np.complex64)), np.fft.fft2(z), atol=1e-4)))
wisdom = pyfftw.export_wisdom()
pyfftw.forget_wisdom()
print("wisdom", *map(int, pyfftw.import_wisdom(wisdom)))
