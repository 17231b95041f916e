"""The complex, real and Hermitian FFTs, against NumPy's and against SciPy's arguments."""

import itertools
import unittest

import numpy as np
import scipy.fft
import scipy.signal
from numpy.testing import assert_array_equal
from test_transforms import NORMS, assert_close, random

import symfft

FAMILIES = "fft", "ifft", "rfft", "irfft", "hfft", "ihfft"
TAKES_REALS = "rfft", "ihfft"


def operand(family, *shape):
    x = random(*shape)
    return x if family in TAKES_REALS else x + 1j * random(*shape, 2)[..., 1]


class Periodic(unittest.TestCase):
    def check(self, name, x, **arguments):
        with self.subTest(name=name, shape=x.shape, dtype=x.dtype, **arguments):
            before = x.copy()
            actual, expected = (getattr(m, name)(x, **arguments) for m in (symfft, scipy.fft))
            self.assertEqual(actual.dtype, expected.dtype)
            assert_close(actual, expected)
            assert_array_equal(x, before)

    def test_known_values(self):
        assert_close(symfft.fft([1, 2j, 3, 4j]), np.array([4 + 6j, -4, 4 - 6j, 0]))
        half = np.array([[24, -4 + 6j, 0], [6, -2 + 6j, -10]])
        assert_close(symfft.rfft2([[1, 2, 4, 8], [3, 1, 4, 1]]), half)

    def test_every_function_and_norm(self):
        for family, end, norm in itertools.product(FAMILIES, ("", "2", "n"), NORMS):
            x = operand(family, 5, 6, 9)
            for values in x, x.astype("f" if family in TAKES_REALS else "F"), x.real:
                self.check(family + end, values, norm=norm)

    def test_lengths_and_axes(self):
        several = [
            (None, (2, 0)),
            ((7, 4), None),
            ((3, -1, 12), (1, 2, 0)),
            (5, 1),
            ((1, 1), (0, 1)),
        ]
        for family in FAMILIES:
            x = operand(family, 5, 6, 9)
            for n, axis in (3, 0), (11, 1), (1, -1):
                self.check(family, x, n=n, axis=axis)
            for s, axes in several:
                self.check(family + "n", x, s=s, axes=axes)

    def test_views(self):
        for family in FAMILIES:
            x = operand(family, 28, 26, 30)
            fields = np.zeros(x.shape, [("pad", "f8"), ("x", x.dtype)])
            fields["x"] = x
            for view in x.T, x[::-2, :, 1::3], np.broadcast_to(x[0], x.shape), fields["x"]:
                self.check(family + "n", view)

    def test_more_dimensions_than_a_plan_has(self):
        for family in FAMILIES:
            self.check(family + "n", operand(family, 2, 3, 1, 2, 4, 1, 2, 3, 5), axes=(8, 1, 0, 4))

    def test_out_and_overwrite_x(self):
        x = operand("fft", 6, 10)
        expected = np.fft.ifft2(x[:, ::2])
        view = x.copy()[:, ::2]
        self.assertIs(symfft.ifft2(view, overwrite_x=True), view)
        assert_close(view, expected)
        out = x[:, 1:6]
        self.assertIs(symfft.ifft2(x[:, ::2], out=out), out)
        assert_close(out, expected)
        expected = np.fft.ihfft(x.real[:, :9])
        assert_close(symfft.ihfft(x.real[:, :9], out=out), expected)

    def test_refusals(self):
        x = random(4, 4)
        for call, error, words in [
            (lambda: symfft.rfftn(x + 1j), TypeError, "real"),
            (lambda: symfft.rfftn(x, axes=()), ValueError, "at least 1 axis"),
            (lambda: symfft.irfft2(x[:, :1]), ValueError, "along axis 1"),
            (lambda: symfft.fft2(x[0]), ValueError, "dimensions"),
            (lambda: symfft.fftn(x, axes=(0, -2)), ValueError, "unique"),
            (lambda: symfft.hfft(x, norm="both"), ValueError, "norm"),
            (lambda: symfft.fft(x, out=x), TypeError, "dtype"),
        ]:
            with self.assertRaisesRegex(error, words):
                call()

    def test_the_backend_takes_them_all(self):
        x, kernel = random(9, 7), random(3, 4)
        with scipy.fft.set_backend(symfft.scipy_backend, only=True):
            for family, end in itertools.product(FAMILIES, ("", "2", "n")):
                ours, through = (getattr(m, family + end)(x) for m in (symfft, scipy.fft))
                assert_array_equal(through, ours)
            assert_close(scipy.signal.fftconvolve(x, kernel), scipy.signal.convolve2d(x, kernel))
