"""The stand-in's headers against FFTW's own.  headers.py OURS THEIRS C_COMPILER"""

import re
import subprocess
import sys
import unittest
from pathlib import Path

OURS, THEIRS, COMPILER = sys.argv[1:4]


def compile_c(folder, source, *options):
    command = [COMPILER, f"-I{folder}", *options, "-x", "c", "-"]
    return subprocess.run(
        command, input=source, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def fortran_constants(path):
    found = re.findall(r"(FFTW_\w+) ?= ?([-+]?\d+)", path.read_text())
    return {name: int(value) for name, value in found}


def fortran_interfaces(folder):
    """Each one's result, and the names and types of its arguments. Intents may be laxer."""
    text = re.sub(r"&\n|, intent\(\w+\)| ", "", Path(folder, "fftw3.f03").read_text())
    pattern = r"^(\S*?)(?:function|subroutine)(\w+)\((.*?)\)bind.*?\n(.*?)^end"
    return {
        name: (result, arguments, sorted(body.split()))
        for result, name, arguments, body in re.findall(
            pattern, re.sub(r"(?m)^end.*", "end", text), re.DOTALL | re.MULTILINE
        )
    }


class Headers(unittest.TestCase):
    def test_fftws_declarations_agree_with_ours(self):
        for first in "", "#include <complex.h>\n":
            source = first + "#include <fftw3.h>\n"
            theirs = re.findall(
                r"extern[^;]*\bfftwf?_[^;]*;", compile_c(THEIRS, source, "-E", "-P")
            )
            names = [re.search(r"(\w+)\s*[(\[]", line)[1] for line in theirs]
            self.assertGreater(len(names), 140)
            uses = "".join(f"(void){name};" for name in names)
            source += f"void use(void) {{ {uses} }}\n" + "\n".join(theirs)
            compile_c(OURS, source, "-fsyntax-only", "-Werror")

    def test_the_constants_are_fftws(self):
        expected = fortran_constants(Path(THEIRS, "fftw3.f03"))
        self.assertGreater(len(expected), 30)
        for name in "fftw3.f", "fftw3.f03":
            self.assertEqual(fortran_constants(Path(OURS, name)), expected)
        checks = "".join(f'_Static_assert({k} == {v}, "");\n' for k, v in expected.items())
        compile_c(OURS, "#include <fftw3.h>\n" + checks, "-fsyntax-only")

    def test_fortran_has_all_of_fftws_interfaces(self):
        ours, theirs = fortran_interfaces(OURS), fortran_interfaces(THEIRS)
        self.assertGreater(len(theirs), 130)
        for name, interface in theirs.items():
            self.assertEqual(ours.get(name), interface, name)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
