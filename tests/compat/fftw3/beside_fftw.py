"""Who serves which plan, as SYMFFT_VERBOSE tells it, and wisdom that passes between the libraries.

beside_fftw.py FOLDER_OF_PROGRAMS LIBRARY FFTW FOLDER_OF_STAND_IN
"""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

PROGRAMS, LIBRARY, FFTW, STAND_IN = sys.argv[1:5]
HAS_MPI = Path(PROGRAMS, "compat_fftw3_mpi_linked").exists()
# One rank, with no launcher. MPI itself leaks.
ALONE = {
    "OMPI_MCA_ess_singleton_isolated": "1",
    "OMPI_MCA_pml": "ob1",
    "OMPI_MCA_btl": "self",
    "ASAN_OPTIONS": "detect_leaks=0:verify_asan_link_order=0",
}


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

    def test_symfft_serves_every_plan_and_gives_a_verdict(self):
        for text in (
            self.lines("mixed_symfft_f64"),
            self.lines("mixed_fftw_f64", LD_PRELOAD=LIBRARY),
            self.lines("mixed_fftw_f32", LD_LIBRARY_PATH=STAND_IN),
        ):
            self.assertRegex(text, r"\Asymfft: version=")
            self.assertRegex(text, r"symfft: plan \d+: kinds=r2c shape=48 .*path=")
            self.assertRegex(
                text, r"plan \d+: calls=2 \S+ kinds=c2c shape=30 strides=1 .*place=out"
            )
            self.assertRegex(text, r"plan \d+: calls=2 \S+ kinds=c2c,c2c shape=6x5 .*place=in")
            self.assertRegex(text, r"step \d+: calls=1 \S+ copy shape=37x21 ")
            times = [float(time) for time in re.findall(r"seconds=(\S+)", text)]
            self.assertEqual(times, sorted(times, reverse=True))
            self.assertRegex(text, r"transforms took .*%\) and planning .*%\)\n\Z")
            self.assertNotIn("FFTW", text)
            self.assertNotIn("comes first", text)

    def test_fftw_is_not_opened_for_other_plans(self):
        text = self.lines("mixed_symfft_f64", SYMFFT_FFTW=str(Path(FFTW).parent), LD_DEBUG="files")
        self.assertNotIn(
            "dynamically loaded by", "".join(re.findall(r"file=\S*libfftw3\..*", text))
        )

    def test_a_transform_beyond_the_limit_goes_to_an_installed_fftw(self):
        result = run("too_long", SYMFFT_FFTW=str(Path(FFTW).parent), SYMFFT_VERBOSE="1")
        self.assertEqual(result.stdout, "planned\n", result.stderr)
        self.assertIn("went to libfftw3, because a dimension has more than 2^27", result.stderr)
        result = run("too_long", SYMFFT_FFTW=self.folder)
        self.assertEqual(result.stdout, "refused\n")
        self.assertIn("a dimension passes the limit", result.stderr)

    def test_a_planner_that_fftw_calls_gets_fftws_plan(self):
        result = run("opened", FFTW, LD_PRELOAD=LIBRARY, SYMFFT_VERBOSE="1", **ALONE)
        self.assertEqual(result.stdout, "32\n", result.stderr)
        self.assertIn("went to libfftw3, because the program called FFTW's own", result.stderr)

    def test_the_stand_in_serves_a_program_that_opens_fftw(self):
        for name in "libfftw3.so.3", "libfftw3_threads.so.3":
            result = run("opened", name, LD_LIBRARY_PATH=STAND_IN, SYMFFT_VERBOSE="1")
            self.assertEqual(result.stdout, "32\n", result.stderr)
            self.assertIn("kinds=dct2 shape=16 ", result.stderr)

    @unittest.skipUnless(HAS_MPI, "FFTW's MPI library was not found")
    def test_the_plans_of_fftws_mpi_library_go_back_to_it(self):
        for program in "mpi_linked", "mpi_static":
            result = run(program, SYMFFT_VERBOSE="1", **ALONE)
            self.assertEqual((result.returncode, result.stdout), (0, "4096 4096 32 8\n"), program)
            self.assertRegex(result.stderr, r"calls=2 \S+ went to libfftw3, because FFTW made")
            self.assertIn("kinds=dct2 shape=16 ", result.stderr)
            self.assertIn("some work went to FFTW\n", result.stderr)
        self.assertIn("-thr-", run("mpi_linked", "threads", **ALONE).stdout)

    def test_the_wrong_order_is_reported(self):
        text = self.lines("mixed_fftw_f64", LD_PRELOAD=f"{FFTW}:{LIBRARY}")
        self.assertIn("link symfft-fftw3 before it", text)
        self.assertIn("no plan or solver was made", text)

    def test_a_loaded_fftw_reads_and_writes_its_own_wisdom(self):
        for threads in [], ["2"]:
            self.wisdom.write_text("")
            for way, variables in ("save", {"LD_PRELOAD": LIBRARY}), ("load", {}):
                result = run("wise_fftw", way, self.wisdom, *threads, **variables)
                self.assertEqual(result.returncode, 0)

    def test_a_program_without_fftw_needs_no_wisdom(self):
        self.assertEqual(run("wise_symfft", "load", self.wisdom).returncode, 0)
        like_fftw = {"LD_PRELOAD": LIBRARY}, {"LD_LIBRARY_PATH": STAND_IN}
        for variables in like_fftw:
            self.assertEqual(run("wise_fftw", "load", self.wisdom, **variables).returncode, 1)
        run("wise_symfft", "save", self.wisdom)
        self.assertEqual(self.wisdom.read_text(), "(symfft-fftw3 needs no wisdom)\n")
        for variables in like_fftw:
            self.assertEqual(run("wise_fftw", "load", self.wisdom, **variables).returncode, 0)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
