"""The stand-in's headers against FFTW's own.  headers.py NAME OURS THEIRS C_COMPILER"""

import re
import subprocess
import sys
import unittest
from pathlib import Path

NAME, OURS, THEIRS, COMPILER = sys.argv[1:5]


def compile_c(folder, source, *options):
    command = [COMPILER, f"-I{folder}", *options, "-x", "c", "-"]
    return subprocess.run(
        command, input=source, stdout=subprocess.PIPE, text=True, check=True
    ).stdout


def fortran_constants(path):
    found = re.findall(r"(FFTW_\w+) ?= ?([-+]?\d+)", path.read_text())
    return {name: int(value) for name, value in found}


def fortran_interfaces(path):
    """Each one's result, and the names and types of its arguments. Intents may be laxer."""
    text = re.sub(r"&\n|, intent\(\w+\)| ", "", path.read_text())
    pattern = r"^(\S*?)(?:function|subroutine)(\w+)\((.*?)\)(bind.*?)\n(.*?)^end"
    return {
        name: (result, arguments, label, sorted(body.split()))
        for result, name, arguments, label, body in re.findall(
            pattern, re.sub(r"(?m)^end.*", "end", text), re.DOTALL | re.MULTILINE
        )
    }


class Headers(unittest.TestCase):
    def test_fftws_declarations_agree_with_ours(self):
        for first in "", "#include <complex.h>\n":
            source = first + f"#include <{NAME}.h>\n"
            theirs = re.findall(
                r"extern[^;]*\bfftwf?_[^;]*;", compile_c(THEIRS, source, "-E", "-P")
            )
            names = [re.search(r"(\w+)\s*[(\[]", line)[1] for line in theirs]
            self.assertGreater(len(names), 140)
            uses = "".join(f"(void){name};" for name in names)
            source += f"void use(void) {{ {uses} }}\n" + "\n".join(theirs)
            compile_c(OURS, source, "-fsyntax-only", "-Werror")

    def test_the_constants_are_fftws(self):
        expected = fortran_constants(Path(THEIRS, f"{NAME}.f03"))
        self.assertGreater(len(expected), 4)
        for path in Path(OURS).glob(f"{NAME}.f*"):
            self.assertEqual(fortran_constants(path), expected)
        checks = "".join(f'_Static_assert({k} == {v}, "");\n' for k, v in expected.items())
        compile_c(OURS, f"#include <{NAME}.h>\n" + checks, "-fsyntax-only")

    def test_fortran_has_all_of_fftws_interfaces(self):
        ours, theirs = (fortran_interfaces(Path(path, f"{NAME}.f03")) for path in (OURS, THEIRS))
        self.assertGreater(len(theirs), 70)
        for name, interface in theirs.items():
            self.assertEqual(ours.get(name), interface, name)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
