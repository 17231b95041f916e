"""Check that the Fortran module has the constants, structures and functions of the C headers.

    match_headers.py INCLUDE_DIRECTORY MODULE_DIRECTORY C_COMPILER FORTRAN_COMPILER

The names come from the headers. A program in each language prints their values, offsets and sizes.
"""

import difflib
import re
import subprocess
import sys
import tempfile
from pathlib import Path

# The module calls the more general forms of these.
UNBOUND = {"symfft_poisson_create", "symfft_poisson_solve_f64", "symfft_poisson_solve_f32"} | {
    f"symfft_{way}_split_{precision}"
    for way in ("forward", "backward")
    for precision in ("f64", "f32")
}


def fortran_type(structure):
    """Of the structures, only the options are public in Fortran."""
    return structure if structure == "symfft_options" else structure.replace("symfft_", "c_")


def read_structures(header):
    """Map each structure to the names of its fields."""
    found = re.findall(r"typedef struct (\w+) \{(.*?)\}", header, re.DOTALL)
    return {name: re.findall(r"(\w+)(?:\[\w+\])?[,;]", body) for name, body in found}


def c_program(constants, structures):
    facts = [(name, name) for name in constants]
    for name, fields in structures.items():
        facts.append((name, f"sizeof({name})"))
        for field in fields:
            facts.append((f"{name}.{field}.offset", f"offsetof({name}, {field})"))
            facts.append((f"{name}.{field}.size", f"sizeof((({name} *)0)->{field})"))
    lines = ["#include <stdio.h>", "#include <symfft.h>", "int main(void) {"]
    lines += [f'printf("{label} %ld\\n", (long){value});' for label, value in facts]
    return "\n".join([*lines, "}\n"])


def fortran_program(constants, structures):
    facts = [(name, name) for name in constants]
    lines = ["use iso_c_binding", "use symfft", "use symfft_bindings", "implicit none"]
    for name, fields in structures.items():
        lines.append(f"type({fortran_type(name)}), target :: a_{name}")
        facts.append((name, f"c_sizeof(a_{name})"))
        for field in fields:
            here, start = (f"transfer(c_loc(a_{name}{x}), 0_c_size_t)" for x in (f"%{field}", ""))
            facts.append((f"{name}.{field}.offset", f"{here} &\n - {start}"))
            facts.append((f"{name}.{field}.size", f"c_sizeof(a_{name}%{field})"))
    lines += [f"print '(a, i0)', '{label} ', &\n{value}" for label, value in facts]
    return "\n".join([*lines, "end\n"])


def output_of(source, file_name, compiler, include):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, file_name).write_text(source)
        subprocess.run([compiler, f"-I{include}", file_name, "-o", "facts"], cwd=folder, check=True)
        return subprocess.check_output([Path(folder, "facts")], text=True).splitlines()


def main(include, modules, c_compiler, fortran_compiler):
    header = "".join(Path(include, name).read_text() for name in ("symfft.h", "symfft_poisson.h"))
    header = re.sub(r"/\*.*?\*/", "", header, flags=re.DOTALL)
    constants = re.findall(r"\b(SYMFFT_\w+) (?:=|\d)", header)
    structures = read_structures(header)
    assert "SYMFFT_DST8" in constants
    assert "factors" in structures["symfft_options"]

    in_c = output_of(c_program(constants, structures), "facts.c", c_compiler, include)
    in_fortran = output_of(
        fortran_program(constants, structures), "facts.f90", fortran_compiler, modules
    )
    difference = "\n".join(difflib.unified_diff(in_c, in_fortran, "C", "Fortran", lineterm=""))
    assert not difference, difference

    functions = set(re.findall(r"\b(symfft_\w+)\(", header))
    bindings = Path(include, "../src/fortran/symfft/bindings.f90").read_text()
    bound = set(re.findall(r"name='(symfft_\w+)'", bindings))
    assert bound == functions - UNBOUND, bound ^ (functions - UNBOUND)


if __name__ == "__main__":
    main(*sys.argv[1:])
