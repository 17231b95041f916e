"""scripts/bench, as a user runs it."""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

SCRIPT = Path(__file__).resolve().parents[2] / "scripts/bench"
PROGRAM = Path(os.environ["BUILD"]) / "bench/symfft-bench"
TINY = ["--sizes=12", "--batch=24", "--grids=5x7x3,12x9", "--rounds=1"]


def entry(kind, n, **times):
    name = f"awkward/kind:{kind}/n:{n}/batch:8/iterations:5/manual_time"
    return {"run_name": name, "run_type": "iteration", "label": "isa=avx2 tile=32\n", **times}


class Bench(unittest.TestCase):
    def setUp(self):
        # A build folder of its own keeps these runs and FFTW's plans out of the real one.
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "bench").mkdir()
        (self.folder / "bench/symfft-bench").symlink_to(PROGRAM)

    def bench(self, *arguments, status=0, **environment):
        command = [SCRIPT, "--no-build", "--build", self.folder, *arguments]
        result = subprocess.run(
            command, capture_output=True, text=True, env=os.environ | environment, check=False
        )
        self.assertEqual(result.returncode, status, result.stderr)
        return result

    def saved(self, name, *entries):
        context = {
            "cpu": "A <CPU>",
            "isa": "avx2",
            "symfft": "1",
            "fftw": "fftw-3",
            "build": "Release",
        }
        path = self.folder / name
        path.write_text(json.dumps({"context": context, "benchmarks": entries}))
        return path

    def test_every_suite_passes_its_checks_and_has_a_table(self):
        usage = subprocess.run([PROGRAM, "--help"], capture_output=True, text=True, check=True)
        suites = re.findall(r"^  (\w[\w-]*)", usage.stdout, re.MULTILINE)
        self.assertIn("poisson", suites)
        tables = self.bench(*suites, *TINY, "--kinds=dct1,dst2").stdout
        for suite in suites:
            self.assertIn(f"({suite})\n", tables)

    def test_each_kind_agrees_with_its_reference(self):
        suites = "batch", "contiguous", "odd-types", "compat"
        self.assertIn("x r2c", self.bench(*suites, *TINY, "--precision=f64,f32").stdout)

    def test_one_wrong_value_fails_the_run(self):
        result = self.bench(
            "batch", "--kinds=dct2,dst7", *TINY, status=1, LD_PRELOAD=os.environ["WRONG_LANE"]
        )
        self.assertEqual(result.stderr.count("symfft is wrong"), 2)

    def test_means_worst_cases_and_verdicts(self):
        old = self.saved("old", entry("dct2", 37, symfft=3.0))
        for fftw, row in (
            (36.0, "12.0 | 4.00 | dct2 n=37 | mean >= 6, each >= 2 | yes"),
            (6.25, "5.00 | 4.00 | dct2 n=37 | mean >= 6, each >= 2 | NO"),
        ):
            cases = (
                entry("dct2", 37, symfft=2.0, fftw=8.0),
                entry("dst1", 77, symfft=1.0, fftw=fftw),
            )
            table = self.bench("--read", self.saved("new", *cases), "--baseline", old, "--markdown")
            self.assertIn(row, re.sub(" +", " ", table.stdout))
            self.assertRegex(table.stdout, r"x baseline +\| +1\.50")

    def test_the_best_peer_is_that_of_each_case(self):
        cases = (
            entry("dct2", 37, symfft=1.0, fftw=9.0, ducc=4.0, ipp=2.0),
            entry("dst1", 77, symfft=1.0, fftw=9.0, ducc=8.0),
        )
        table = self.bench("--read", self.saved("run", *cases), "--summary").stdout
        self.assertRegex(table, r"x best +4\.00 +2\.00 +dct2")

    def test_one_slow_case_misses_a_limit(self):
        cases = entry("dct2", 37, symfft=1.0, fftw=1.9), entry("dst1", 77, symfft=1.0, fftw=99.0)
        self.assertIn("NO", self.bench("--read", self.saved("run", *cases), "--summary").stdout)

    def test_the_chart_is_well_formed_and_names_its_curves(self):
        run = self.saved("run", *(entry("dct2", n, symfft=1.0, fftw=9.0) for n in (37, 77)))
        self.bench("--read", run, "--chart", self.folder / "chart.svg")
        words = list(ElementTree.parse(self.folder / "chart.svg").getroot().itertext())
        self.assertLessEqual({"symfft", "FFTW", "A <CPU>; symfft 1 on avx2"}, set(words))

    def test_bad_input_names_its_cause(self):
        for arguments, cause in (
            (["bach"], "no suite is called 'bach'"),
            (["--kinds", "dct9"], "--kinds: 'dct9' is not one of"),
            (["--sizes", "8..4"], "runs backwards"),
            (["--sizes", "8,"], "'' is not a number"),
            (["--batch", "-1"], "'-1' is not a number"),
            (["--grids", "8"], "2 or 3 axes"),
            (["--rounds"], "needs a value"),
            (["--size=8"], "no such option"),
            (["--filter", "nothing"], "no case is left"),
            (["--read", __file__], "is not the JSON output"),
        ):
            with self.subTest(arguments):
                self.assertIn(cause, self.bench(*arguments, status=2).stderr)


if __name__ == "__main__":
    unittest.main()
