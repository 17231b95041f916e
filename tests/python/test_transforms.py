"""The transforms against their definitions, NumPy's FFT and SciPy's handling of arguments."""

import itertools
import tracemalloc
import unittest

import numpy as np
import scipy.fft
from numpy.testing import assert_allclose, assert_array_equal

import symfft

# L - 2n, t0 and f0 of docs/transforms.md.
SHAPES = {
    "dct": [(-2, 0, 0), (0, 0.5, 0), (0, 0, 0.5), (0, 0.5, 0.5)],
    "dst": [(2, 1, 1), (0, 0.5, 1), (0, 1, 0.5), (0, 0.5, 0.5)],
}
SHAPES["dct"] += [(-1, 0, 0), (-1, 0.5, 0), (-1, 0, 0.5), (1, 0.5, 0.5)]
SHAPES["dst"] += [(1, 1, 1), (1, 0.5, 1), (1, 1, 0.5), (-1, 0.5, 0.5)]
NORMS = {None: 0, "backward": 0, "ortho": 0.5, "forward": 1}


def matrix(family, type, n, norm=None, orthogonalize=None):
    extra, t0, f0 = SHAPES[family][type - 1]
    period, t, f = 2 * n + extra, np.arange(n) + t0, np.arange(n) + f0
    trig = (np.cos if family == "dct" else np.sin)(2 * np.pi * np.outer(f, t) / period)
    columns, rows = (np.where(2 * at % period == 0, 0.5, 1) for at in (t, f))
    if norm == "ortho" if orthogonalize is None else orthogonalize:
        return 2 * trig * np.sqrt(np.outer(rows, columns)) / period ** NORMS[norm]
    return 2 * trig * columns / period ** NORMS[norm]


def along(axis, operator, x):
    return np.moveaxis(np.tensordot(operator, x, (1, axis)), 0, axis)


def random(*shape):
    return np.random.default_rng(shape).uniform(-1, 1, shape)


def assert_close(actual, expected):
    assert actual.shape == expected.shape
    assert_allclose(actual, expected, 0, 100 * np.finfo(actual.dtype).eps * np.abs(expected).max())


class Values(unittest.TestCase):
    def test_every_type_and_scaling(self):
        x = random(7, 12)
        for case in itertools.product(SHAPES, range(1, 9), NORMS, (None, False, True)):
            family, type, norm, orthogonalize = case
            options = {"norm": norm, "orthogonalize": orthogonalize}
            first, second = (matrix(family, type, n, **options) for n in x.shape)
            for prefix, power in ("", 1), ("i", -1):
                with self.subTest(case=case, prefix=prefix):
                    a, b = (np.linalg.matrix_power(m, power) for m in (first, second))
                    one, several = (getattr(symfft, prefix + family + end) for end in ("", "n"))
                    assert_close(one(x, type, axis=0, **options), a @ x)
                    assert_close(one(x.astype("f4"), type, **options), x @ b.T)
                    assert_close(several(x, type, **options), a @ x @ b.T)

    def test_real_to_complex(self):
        x = random(6, 15, 4)
        for axis, n, norm in itertools.product(range(-3, 3), (None, 1, 8, 21), NORMS):
            spectrum = np.fft.rfft(x, n, axis, norm)
            assert_close(symfft.rfft(x, n, axis, norm), spectrum)
            assert_close(symfft.rfft(x.astype("f4"), n, axis, norm), spectrum)
            for z in x, x + 1j * x[::-1]:
                assert_close(symfft.irfft(z, n, axis, norm), np.fft.irfft(z, n, axis, norm))

    def test_lengths_and_axes_mean_what_they_do_in_scipy(self):
        x = random(5, 6, 7)
        for s, axes in [
            (None, 1),
            (None, (2, 0)),
            (None, ()),
            (4, None),
            ((9, 3), None),
            (np.array([-1, 8]), [-1, 0]),
            (np.int64(3), np.array(1)[()]),
        ]:
            assert_close(symfft.dctn(x, 3, s, axes), scipy.fft.dctn(x, 3, s, axes))
        for n in 1, 4, 11:
            assert_close(symfft.idst(x, 4, n, -2), scipy.fft.idst(x, 4, n, -2))

    def test_more_dimensions_than_a_plan_has(self):
        x = random(*[2] * 8, 3) + 1j
        for axes in None, (1, 8):
            assert_close(symfft.dstn(x, axes=axes), scipy.fft.dstn(x, axes=axes))
        assert_close(symfft.rfft(x.real, axis=3), np.fft.rfft(x.real, axis=3))

    def test_fast_lengths(self):
        self.assertEqual(symfft.next_fast_len(97), 100)
        self.assertEqual(symfft.next_fast_len(251, "dst1"), 255)


class Arrays(unittest.TestCase):
    def views(self):
        x = random(400, 600)
        frozen = x.copy()
        frozen.flags.writeable = False
        z = x + 1j * x[::-1]
        return [x.T, x[::2, ::3], x[::-1, ::-1], frozen, z, z.T[::-2], z.imag, z.astype("c8")]

    def test_views_go_in_without_a_copy(self):
        for x, axis in itertools.product(
            [*self.views(), np.broadcast_to(random(300), (200, 300))], (0, 1)
        ):
            before = x.copy()
            tracemalloc.start()
            y = symfft.idct(x, axis=axis)
            peak = tracemalloc.get_traced_memory()[1]
            tracemalloc.stop()
            self.assertLess(peak, 1.2 * y.nbytes)
            self.assertTrue(y.flags.c_contiguous)
            assert_close(y, scipy.fft.idct(before, axis=axis))
            assert_array_equal(x, before)

    def test_spectra_of_any_strides(self):
        packed = np.zeros(9, [("z", "c16"), ("other", "f8")])
        packed["z"] = random(9) + 1j
        for z in [*self.views(), packed["z"], np.broadcast_to(1 + 2j, (4, 5))]:
            assert_close(symfft.irfft(z, axis=0), scipy.fft.irfft(z.copy(), axis=0))

    def test_other_types_become_what_they_do_in_scipy(self):
        x = np.arange(12).reshape(3, 4)
        unaligned = np.frombuffer(b" " + x.astype("f8").tobytes(), offset=1)
        types = "?", "u1", "i8", "f2", ">f4", ">f8", ">c16", "O"
        for given in x.tolist(), (1, 2.5), unaligned, *map(x.astype, types):
            for name in "dct", "dstn", "irfft":
                actual, expected = getattr(symfft, name)(given), getattr(scipy.fft, name)(given)
                self.assertEqual(actual.dtype, expected.dtype)
                assert_close(actual, expected)

    def test_an_empty_batch(self):
        for name in "dct", "rfft", "irfft":
            for shape in (0, 4), (3, 0, 5):
                expected = getattr(scipy.fft, name)(np.empty(shape))
                self.assertEqual(getattr(symfft, name)(np.empty(shape)).shape, expected.shape)

    def test_out_may_be_x_or_overlap_it(self):
        x = random(9, 9)
        expected = scipy.fft.dct(x)
        for view in (lambda a: a), np.transpose, np.flip, (lambda a: np.empty((9, 18))[:, ::2]):
            work = x.copy()
            out = view(work)
            self.assertIs(symfft.dct(work, out=out), out)
            assert_close(out, expected)
        padded = np.zeros((9, 10))
        padded[:, :9] = x
        assert_close(symfft.rfft(padded[:, :9], out=padded.view(complex)), np.fft.rfft(x))

    def test_overwrite_x_only_permits(self):
        x = random(5, 8)
        expected = scipy.fft.dst(x)
        frozen = np.broadcast_to(x, x.shape)
        assert_close(symfft.dst(frozen, overwrite_x=True), expected)
        self.assertIs(symfft.dst(x, overwrite_x=True), x)
        assert_close(x, expected)


class Refusals(unittest.TestCase):
    def test_each_names_its_cause_and_writes_nothing(self):
        x = random(4, 4)
        before = x.copy()
        repeating = np.lib.stride_tricks.as_strided(np.zeros(8), (4, 4), (0, 8))
        crossing = np.lib.stride_tricks.as_strided(np.zeros(8), (4, 4), (8, 8))
        for error, words, arguments in [
            (ValueError, "type is 9", {"type": 9}),
            (ValueError, "norm is 'unit'", {"norm": "unit"}),
            (ValueError, "data points", {"n": 0}),
            (TypeError, "integer", {"n": 2.5}),
            (IndexError, "axis 2", {"axis": 2}),
            (ValueError, "workers is 0", {"workers": 0}),
            (ValueError, "workers is -100000", {"workers": -100000}),
            (symfft.Error, "axis 1: dct1", {"type": 1, "n": 1}),
            (TypeError, "dtype float32", {"out": np.zeros((4, 4), "f4")}),
            (TypeError, "not list", {"out": []}),
            (ValueError, "shape", {"out": np.zeros(16)}),
            (ValueError, "read-only", {"out": np.broadcast_to(0.0, (4, 4))}),
            (ValueError, "repeat no element", {"out": repeating}),
            (symfft.Error, "overlap", {"out": crossing}),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                symfft.dct(x, overwrite_x=True, **arguments)
        assert_array_equal(x, before)

    def test_nothing_is_written_at_any_rank(self):
        for rank in range(2, 11):
            x = random(*[2] * (rank - 1), 1)
            before = x.copy()
            with self.assertRaisesRegex(symfft.Error, f"axis {rank - 1}"):
                symfft.dctn(x, type=1, out=x)
            assert_array_equal(x, before)

    def test_bad_arrays_and_axes(self):
        for error, words, call in [
            (ValueError, "n = 0", lambda: symfft.dct([])),
            (ValueError, "n = 0", lambda: symfft.rfft([])),
            (IndexError, "0 dimensions", lambda: symfft.dct(1.0)),
            (TypeError, "real", lambda: symfft.rfft([1j])),
            (ValueError, "data points", lambda: symfft.irfft([1])),
            (ValueError, "unique", lambda: symfft.dctn([[1]], axes=(0, -2))),
            (ValueError, "exceeds", lambda: symfft.dctn([1], s=(1, 1))),
            (ValueError, "same length", lambda: symfft.dctn([[1]], s=(1, 1), axes=0)),
            (ValueError, "integer", lambda: symfft.dctn([1], axes=0.5)),
            (ValueError, "limit", lambda: symfft.next_fast_len(2**64 + 1)),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                call()

    @unittest.skipIf(np.finfo(np.longdouble).eps == np.finfo(float).eps, "it is double here")
    def test_long_double_is_not_rounded_silently(self):
        with self.assertRaisesRegex(TypeError, "single or double"):
            symfft.dct(np.ones(3, np.longdouble))
