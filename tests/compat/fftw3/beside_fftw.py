"""Who serves which plan, as SYMFFT_VERBOSE tells it, and wisdom that passes between the libraries.

beside_fftw.py FOLDER_OF_PROGRAMS LIBRARY FFTW
"""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAMS, LIBRARY, FFTW = sys.argv[1:4]


def run(program, *arguments, **variables):
    command = [Path(PROGRAMS, f"compat_fftw3_{program}"), *arguments]
    environment = os.environ | variables
    return subprocess.run(command, env=environment, capture_output=True, text=True, check=False)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = folder.name
        self.wisdom = Path(folder.name, "wisdom")

    def lines(self, program, **variables):
        result = run(program, SYMFFT_VERBOSE="1", **variables)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stderr

    def test_silent_unless_asked(self):
        self.assertEqual(run("mixed_symfft_f64").stderr, "")
        self.assertEqual(run("mixed_symfft_f64", SYMFFT_VERBOSE="0").stderr, "")

    def test_each_plan_has_its_library(self):
        for text in (
            self.lines("mixed_symfft_f64"),
            self.lines("mixed_fftw_f64", LD_PRELOAD=LIBRARY),
        ):
            self.assertRegex(text, r"\Asymfft: version=")
            self.assertRegex(text, r"symfft: plan \d+: kinds=r2c shape=48 .*path=")
            self.assertRegex(text, r"symfft: plan \d+: kinds=rfft,dct2 shape=6x5 ")
            self.assertRegex(text, r"FFTW plan \d+: dft sign=-1 shape=30 ")
            self.assertRegex(text, r"FFTW plan \d+: calls=1 seconds=[0-9.]+ dft ")
            self.assertRegex(text, r"FFTW plan \d+: r2c shape=5x6 ")
            self.assertRegex(text, r"FFTW plan \d+: calls=1 .* transposition batch=37x21 ")
            self.assertNotRegex(text, r"FFTW plan \d+: (r2c|c2r) shape=\d+ ")

    def test_the_wrong_order_is_reported(self):
        text = self.lines("mixed_fftw_f64", LD_PRELOAD=f"{FFTW}:{LIBRARY}")
        self.assertIn("link symfft-fftw3 before it", text)
        self.assertIn("no plan or solver was made", text)

    def test_a_complex_plan_without_fftw_is_refused(self):
        result = run("mixed_symfft_f32", SYMFFT_FFTW=self.folder)
        self.assertIn("complex transform needs FFTW, but libfftw3f.so.3 was not", result.stderr)
        self.assertIn("the FFTW plan is null", result.stderr)
        self.assertEqual(result.returncode, 1)

    def test_fftw_is_taken_from_the_folder_that_is_named(self):
        for name in ("libfftw3", "libfftw3_omp"):
            shutil.copy(Path(FFTW).with_name(f"{name}.so.3"), self.folder)
        text = self.lines("mixed_symfft_f64", SYMFFT_FFTW=self.folder, LD_DEBUG="files")
        opened = set(re.findall(r"calling init: (\S*/libfftw3\S*)", text))
        self.assertEqual({Path(path).parent for path in opened}, {Path(self.folder)})
        self.assertEqual(len(opened), 2)

    def test_fftw_is_taken_from_the_programs_runpath(self):
        private = Path(PROGRAMS, "private")
        private.mkdir(exist_ok=True)
        self.addCleanup(shutil.rmtree, private)
        shutil.copy(Path(FFTW).with_name("libfftw3.so.3"), private)
        result = run("wise_symfft", "save", self.wisdom, LD_DEBUG="files")
        self.assertIn(f"calling init: {private}/libfftw3.so.3", result.stderr)

    def test_fftw_accepts_the_wisdom(self):
        for threads in ([], ["2"]):
            for program, variables in (("wise_symfft", {}), ("wise_fftw", {"LD_PRELOAD": LIBRARY})):
                self.wisdom.write_text("")
                self.assertEqual(
                    run(program, "save", self.wisdom, *threads, **variables).returncode, 0
                )
                self.assertEqual(run("wise_fftw", "load", self.wisdom, *threads).returncode, 0)

    def test_a_program_without_fftw_needs_no_wisdom(self):
        self.assertEqual(run("wise_symfft", "load", self.wisdom).returncode, 0)
        self.assertEqual(run("wise_fftw", "load", self.wisdom, LD_PRELOAD=LIBRARY).returncode, 1)
        run("wise_symfft", "save", self.wisdom, SYMFFT_FFTW=self.folder)
        self.assertEqual(self.wisdom.read_text(), "(symfft-fftw3 needs no wisdom)\n")
        self.assertEqual(run("wise_fftw", "load", self.wisdom, LD_PRELOAD=LIBRARY).returncode, 0)
        run("wise_symfft", "save", self.wisdom)
        self.assertEqual(run("wise_fftw", "load", self.wisdom).returncode, 0)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
