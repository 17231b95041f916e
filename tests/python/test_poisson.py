"""The solver against its stencil and against known solutions."""

import pickle
import unittest

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

import symfft


def random(*shape):
    return np.random.default_rng(shape).uniform(-1, 1, shape)


def second_difference(u, axis, h):
    """Of the interior, from an array with a halo."""
    inside = [slice(None) if a == axis else slice(1, -1) for a in range(u.ndim)]
    return np.diff(u[tuple(inside)], 2, axis) / h**2


class Solutions(unittest.TestCase):
    def test_boundary_data_in_any_layout_and_type(self):
        h = 0.5, 1.25, 2
        solver = symfft.Poisson(
            (5, 6, 7), h, ["dirichlet", ("neumann_staggered", "dirichlet"), "dirichlet"]
        )
        for dtype, tolerance in ("f8", 1e-13), ("f4", 1e-5), ("c16", 1e-13):
            u = (random(7, 8, 9) + (1j * random(9, 8, 7).T if dtype == "c16" else 0)).astype(dtype)
            inside = u[1:-1, 1:-1, 1:-1]
            f = sum(second_difference(u, a, h[a]) for a in range(3)) - 0.3 * inside
            faces = {
                (0, "low"): u[0, 1:-1, 1:-1],
                (0, "high"): u[-1, 1:-1, 1:-1],
                (1, "low"): (u[1:-1, 1, 1:-1] - u[1:-1, 0, 1:-1]) / h[1],
                (1, "high"): u[1:-1, -1, 1:-1],
                (2, "low"): u[1:-1, 1:-1, 0],
                (-1, "high"): u[1:-1, 1:-1, -1],
            }
            halo = np.zeros_like(u)[1:-1, 1:-1, 1:-1]
            halo[...] = f
            reverse = np.flip(np.flip(f).copy())
            for given, out in (
                (f, None),
                (np.asfortranarray(f), None),
                (reverse, None),
                (halo, halo),
                (f, halo),
            ):
                result = solver.solve(given, -0.3, faces=faces, out=out)
                self.assertTrue(result.dtype == dtype and (out is None or result is out))
                assert_allclose(result, inside, atol=tolerance)

    def test_boundary_data_may_be_part_of_the_output(self):
        solver = symfft.Poisson((4, 3), 1, "dirichlet")
        for scale in 1, 1j:
            u = np.ones((4, 3)) * scale
            solver.solve(np.zeros_like(u), faces={(0, "high"): u[-1]}, out=u)
            assert_allclose(u[-1] / scale, [0.431319, 0.530668, 0.431319], atol=1e-6)

    def test_means(self):
        u, mean = symfft.Poisson(4, 1, "neumann_staggered").solve([3, 2, 2, 1], return_mean=True)
        assert_allclose([*u, mean], [-1.5, -0.5, 0.5, 1.5, 2])
        f = random(3, 8, 4)
        solver = symfft.Poisson(f.shape, 1, ["independent", "periodic", "independent"])
        assert_allclose(solver.solve(f, return_mean=True)[1], f.mean(axis=1), atol=1e-15)

    def test_open_space(self):
        f = np.zeros((4, 5, 6))
        f[1, 2, 3] = 1
        u = symfft.Poisson(f.shape, 1, "unbounded").solve(f)
        assert_allclose(u[1, 2, 3:5], [-0.252731009859, -0.086064343192], atol=1e-11)

    def test_eigenvalues(self):
        for name, factor in ("difference", 4), ("fourth_order", 64 / 12), ("spectral", np.pi**2):
            u = symfft.Poisson(2, 1, "periodic", eigenvalues=name).solve([1, -1])
            assert_allclose(u, [-1 / factor, 1 / factor])

    def test_a_stretched_axis_survives_pickling(self):
        z = np.linspace(0, 1, 11) ** 2
        by_coordinates = symfft.Stretching(-1, coordinates=z)
        lower, upper = (
            2 / np.diff(z)[part] / (z[2:] - z[:-2]) for part in (slice(-1), slice(1, None))
        )
        for stretching in by_coordinates, symfft.Stretching(1, lower=lower, upper=upper):
            solver = symfft.Poisson((3, 9), 1, ["periodic", "dirichlet"], stretching=stretching)
            solver = pickle.loads(pickle.dumps(solver))
            u = solver.solve(np.full((3, 9), 2), faces={(1, "high"): 1})
            assert_allclose(u, np.broadcast_to(z[1:-1] ** 2, (3, 9)), atol=1e-14)
            self.assertIn("axis=1 n=9 ends=dirichlet,dirichlet grid=stretched", solver.describe())


class Refusals(unittest.TestCase):
    def test_a_bad_problem(self):
        short = symfft.Stretching(0, coordinates=[0, 1, 2])
        for words, arguments, options in [
            ("1 to 3 lengths", ((2, 2, 2, 2), 1, "periodic"), {}),
            ("1 to 3 lengths", (-1, 1, "periodic"), {}),
            ("axis 1 has n = 0", ((2, 0), 1, "periodic"), {}),
            ("axis 1 has spacing -1", ((2, 2), (1, -1), "periodic"), {}),
            ("spacing needs", ((2, 2), (1, 1, 1), "periodic"), {}),
            ("a boundary is 'wall'", (2, 1, "wall"), {}),
            ("for each of 1 axes", (2, 1, ("dirichlet", "neumann")), {}),
            ("both are cyclic", (2, 1, [("periodic", "neumann")]), {}),
            ("eigenvalues is", (2, 1, "periodic"), {"eigenvalues": "sixth"}),
            (r"needs \(4,\)", (2, 1, "dirichlet"), {"stretching": short}),
        ]:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                symfft.Poisson(*arguments, **options)

    def test_a_wrong_type_names_its_argument(self):
        for spacing in "wide", 1j, None, [1, [2, 3]], {"x": 1}:
            self.assertRaisesRegex(TypeError, "spacing", symfft.Poisson, (2, 2), spacing, "neumann")
        self.assertRaisesRegex(TypeError, "boundaries", symfft.Poisson, 2, 1, 3)
        self.assertRaisesRegex(
            TypeError, "stretching", symfft.Poisson, 2, 1, "neumann", stretching=0
        )
        solve = symfft.Poisson(2, 1, "dirichlet").solve
        for lam in 1j, np.complex64(1), "one", None, [1, 2]:
            self.assertRaisesRegex(TypeError, "lam", solve, [1, 2], lam)
        for faces in [1], {0: 1}, {"low": 1}, {("low", 0): 1}, {(0, "low"): 1j}, {(0, "low"): "x"}:
            self.assertRaisesRegex(TypeError, "faces", solve, [1, 2], faces=faces)

    def test_a_bad_solve_leaves_out_alone(self):
        solver = symfft.Poisson((3, 4), 1, [("dirichlet", "unbounded"), "periodic"])
        f, out = np.ones((3, 4)), np.zeros((4, 3)).T
        for error, words, arguments in [
            (symfft.Error, "cannot be positive", {"lam": 1}),
            (symfft.Error, "axis 1 is cyclic", {"faces": {(1, "low"): 1}}),
            (ValueError, r"does not fit \(4,\)", {"faces": {(0, "low"): np.ones(3)}}),
            (ValueError, "side is 'left'", {"faces": {(0, "left"): 1}}),
            (TypeError, "complex", {"faces": {(0, "low"): 1j}}),
            (ValueError, "f has shape", {"f": f.T}),
        ]:
            with self.subTest(words), self.assertRaisesRegex(error, words):
                solver.solve(**{"f": f, **arguments}, out=out)
        assert_array_equal(out, 0)
