"""The package among threads, processes, profiles and SciPy."""

import concurrent.futures
import doctest
import multiprocessing
import os
import re
import subprocess
import sys
import tempfile
import threading
import time
import unittest
import unittest.mock
from pathlib import Path

import numpy as np
import scipy.fft
from numpy.testing import assert_allclose

import symfft

ROOT = Path(__file__).resolve().parents[2]


def is_right(n):
    x = np.cos(np.arange(n * 400.0)).reshape(400, n)
    return np.allclose(symfft.dct(x, workers=2), scipy.fft.dct(x))


class Host(unittest.TestCase):
    def setUp(self):
        limit = symfft.cache_info().limit
        self.addCleanup(symfft.set_cache_limit, limit)
        symfft.set_cache_limit(0)
        symfft.set_cache_limit(limit)


class Cache(Host):
    def test_it_keeps_within_its_bound(self):
        symfft.set_cache_limit(1 << 20)
        for n in [*range(10, 60), 30011, 1 << 18]:
            symfft.dct(np.ones(n))
            info = symfft.cache_info()
            self.assertTrue(info.plans > 0 and 0 < info.bytes <= 1 << 20, info)

    def test_a_repeated_call_makes_no_plan(self):
        for _ in range(3):
            symfft.dstn(np.ones((5, 6)), axes=[0, 1])
        self.assertEqual(symfft.cache_info().plans, 1)

    def test_a_plan_in_use_outlasts_those_that_ran_once(self):
        symfft.set_cache_limit(1 << 20)
        symfft.dct(np.ones(7))
        (plan,) = symfft._plans.cache.plans.values()
        for n in range(10, 30):
            symfft.dct(np.ones(7))
            symfft.dct(np.ones(n))
            self.assertIn(plan, symfft._plans.cache.plans.values())

    def test_threads_may_evict_plans_that_others_are_running(self):
        symfft.set_cache_limit(600_000)
        with concurrent.futures.ThreadPoolExecutor(4) as pool:
            self.assertTrue(all(pool.map(is_right, [*range(90, 100)] * 6)))


class Processes(Host):
    def test_children_work_after_the_parent_has_used_threads(self):
        self.assertTrue(is_right(256))
        solver = symfft.Poisson(2, 1, "dirichlet")
        for method in "fork", "spawn":
            with multiprocessing.get_context(method).Pool(2) as pool:
                self.assertTrue(all(pool.map_async(is_right, [256, 300]).get(120)))
                assert_allclose(pool.apply(solver.solve, ([1, 1],)), [-1, -1])
                self.assertRaises(symfft.Error, pool.apply, symfft.dct, ([1], 1))

    def test_a_child_has_all_the_cores_whatever_openmp_is_told(self):
        child = "import os; print(sorted(os.sched_getaffinity(0)))"
        code = (
            "import subprocess, sys, numpy, symfft; symfft.dct(numpy.ones((400, 400)), workers=2);"
            f"subprocess.run([sys.executable, '-c', {child!r}])"
        )
        env = {"OMP_PROC_BIND": "spread", "OMP_PLACES": "threads", "PYTHONPATH": ":".join(sys.path)}
        output = subprocess.check_output([sys.executable, "-B", "-c", code], env=env, text=True)
        self.assertEqual(output.strip(), str(sorted(os.sched_getaffinity(0))))

    def test_a_call_lets_other_threads_run(self):
        """With so long an interval, the other thread runs only if the call releases the GIL."""
        x, ticks, done = np.ones((1000, 1000)), [], threading.Event()
        out = symfft.dctn(x)

        def tick():
            while not done.is_set():
                ticks.append(None)
                time.sleep(0)

        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        thread = threading.Thread(target=tick)
        thread.start()
        before = len(ticks)
        for _ in range(200):
            if len(ticks) == before:
                symfft.dctn(x, out=out)
        after = len(ticks)
        done.set()
        thread.join()
        self.assertGreater(after, before)


class Profiles(unittest.TestCase):
    def output(self, code, folder):
        code = f"import numpy, symfft; {code}; print(symfft.describe_profile())"
        env = {"SYMFFT_PROFILE": folder, "SYMFFT_VERBOSE": "1", "PYTHONPATH": ":".join(sys.path)}
        return subprocess.check_output(
            [sys.executable, "-B", "-c", code], env=env, stderr=subprocess.STDOUT, text=True
        )

    def test_one_is_found_and_can_be_replaced(self):
        call = "symfft.dst(numpy.ones(31), 1)"
        with tempfile.TemporaryDirectory() as folder:
            cpu = re.search(rf"{folder}/(\S+)\.csv", self.output("pass", folder))[1]
            rows = (ROOT / "tests/tune/fixtures/profile-1.csv").read_text()
            Path(folder, f"{cpu}.csv").write_text(rows.replace("example-cpu", cpu))
            output = self.output(f"{call}; symfft.load_profile(None); {call}", folder)
        self.assertEqual(re.findall(r"source=(\w+)", output), ["profile", "model"])
        with self.assertRaisesRegex(symfft.Error, "another CPU"):
            symfft.load_profile(ROOT / "tests/tune/fixtures/profile-1.csv")


class Backend(Host):
    def test_it_takes_the_real_transforms(self):
        x = np.cos(np.arange(48.0)).reshape(6, 8)
        names = "dct", "idct", "dst", "idst", "dctn", "idctn", "dstn", "idstn", "rfft", "irfft"
        for function in (getattr(scipy.fft, name) for name in names):
            with scipy.fft.set_backend(symfft.scipy_backend, only=True), scipy.fft.set_workers(2):
                actual = function(x=x, norm="forward")
            assert_allclose(actual, function(x, norm="forward"), atol=1e-13)
        self.assertEqual(symfft.cache_info().plans, len(names))

    def test_it_leaves_the_rest_to_scipy(self):
        x = np.arange(8.0)
        calls = [
            lambda: scipy.fft.fht(x, 1, 0),
            lambda: scipy.fft.fft(x.astype(np.longdouble)),
            lambda: scipy.fft.dct(x.astype(np.longdouble)),
            lambda: scipy.fft.dct(x + 1j, norm="ortho", orthogonalize=False),
        ]
        for call in calls:
            with scipy.fft.set_backend(symfft.scipy_backend):
                actual = call()
            assert_allclose(actual, call(), atol=1e-13)

    def test_it_declines_what_an_old_scipy_computes_otherwise(self):
        def is_taken(name, **arguments):
            call = getattr(scipy.fft, name), ([1, 2, 4, 8],), arguments
            return symfft.scipy_backend.__ua_function__(*call) is not NotImplemented

        for version, taken in ("1.11.4", False), ("1.12.0rc1", True):
            with unittest.mock.patch("scipy.__version__", version):
                self.assertEqual(is_taken("dst", norm="ortho"), taken)
                self.assertEqual(is_taken("idstn", type=3, orthogonalize=True), taken)
                self.assertTrue(is_taken("dst") and is_taken("dst", type=4, norm="ortho"))
                self.assertTrue(is_taken("dct", norm="ortho"))

    def test_it_overwrites_the_views_that_scipy_does(self):
        for view in np.s_[1:-1, 1:-1], np.s_[::-2, 3], np.s_[:, ::3]:
            expected, actual = (np.cos(np.arange(48.0)).reshape(6, 8) for _ in range(2))
            scipy.fft.dctn(expected[view].T, overwrite_x=True)
            with scipy.fft.set_backend(symfft.scipy_backend, only=True):
                scipy.fft.dctn(actual[view].T, overwrite_x=True)
            assert_allclose(actual, expected, atol=1e-13)

    def test_a_bad_call_fails_as_it_did(self):
        for arguments in {"type": 5}, {"n": 0}, {"norm": "unit"}, {"axis": 3}, {"workers": 0}:
            with self.assertRaises(Exception) as expected:
                scipy.fft.dct([1.0, 2.0], **arguments)
            with (
                scipy.fft.set_backend(symfft.scipy_backend),
                self.assertRaisesRegex(
                    type(expected.exception), re.escape(str(expected.exception))
                ),
            ):
                scipy.fft.dct([1.0, 2.0], **arguments)


class Manual(unittest.TestCase):
    def test_its_sessions_print_what_they_show(self):
        for page in "README.md", "docs/python.md":
            text = (ROOT / page).read_text(encoding="utf-8").replace("\n```", "\n\n")
            test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
            results = doctest.DocTestRunner().run(test)
            self.assertTrue(results.attempted > 0 and results.failed == 0, page)
