"""A run as tables, in plain text or Markdown."""

from .columns import Column
from .results import Case, Run
from .targets import BASELINE, TABLES

NUMERIC = set("0123456789.-")
PLAN_FIELDS = ("isa", "path", "factors", "tile", "source", "method")


def layout(rows: list[list[str]], markdown: bool) -> str:
    """Align the cells under the headings in the first row, numbers to the right."""
    columns = list(zip(*rows, strict=True))
    widths = [max(3, *map(len, column)) for column in columns]
    numeric = [all(set(cell) <= NUMERIC for cell in column[1:]) for column in columns]
    styles = list(zip(widths, numeric, strict=True))
    rule = ["-" * (width - 1) + (":" if markdown and right else "-") for width, right in styles]

    def line(row: list[str]) -> str:
        cells = [
            cell.rjust(width) if right else cell.ljust(width)
            for cell, (width, right) in zip(row, styles, strict=True)
        ]
        return f"| {' | '.join(cells)} |" if markdown else "  ".join(cells).rstrip()

    return "\n".join(map(line, [rows[0], rule, *rows[1:]]))


def columns_of(cases: list[Case]) -> list[Column]:
    """The suite's columns that have a value in some case."""
    return [col for col in [*TABLES[cases[0].suite].columns, BASELINE] if col.values(cases)]


def split_fields(records: list[dict[str, str]]) -> tuple[list[str], list[str]]:
    """The names of the fields that vary, and the others as "name=value"."""
    seen: dict[str, set[str]] = {}
    for record in records:
        for name, value in record.items():
            seen.setdefault(name, set()).add(value)
    varying = [name for name, values in seen.items() if len(values) > 1]
    return varying, [f"{name}={min(seen[name])}" for name in seen if name not in varying]


def plan_of(case: Case) -> dict[str, str]:
    """The telling fields of the plan. Where its axes differ, a field lists their values."""
    fields = {name: [axis[name] for axis in case.plan if name in axis] for name in PLAN_FIELDS}
    return {name: ",".join(dict.fromkeys(values)) for name, values in fields.items() if values}


def cell(column: Column, case: Case) -> str:
    value = column.value(case)
    return "" if value is None else column.format(value)


def suite_table(cases: list[Case], markdown: bool) -> str:
    suite, columns = cases[0].suite, columns_of(cases)
    shape, same_shape = split_fields([case.shape for case in cases])
    plan, same_plan = split_fields([plan_of(case) for case in cases])
    rows = [shape + [column.heading for column in columns] + plan]
    for case in cases:
        row = [case.shape[name] for name in shape] + [cell(column, case) for column in columns]
        rows.append(row + [plan_of(case).get(name, "") for name in plan])
    title = f"{'### ' if markdown else ''}{TABLES[suite].title} ({suite})"
    gap = "\n\n" if markdown else "\n"
    return f"{title}{gap}{' '.join(same_shape + same_plan)}\n\n{layout(rows, markdown)}"


def summary_row(column: Column, cases: list[Case]) -> list[str]:
    worst, case = column.values(cases)[0]
    varying, _ = split_fields([other.shape for other in cases])
    where = " ".join(
        f"{name}={case.shape[name]}" if case.shape[name].isdigit() else case.shape[name]
        for name in varying
    )
    verdict = "" if not column.goal() else "yes" if column.is_met(cases) else "NO"
    mean, least = column.format(column.mean(cases)), column.format(worst)
    return [case.suite, column.heading, mean, least, where, column.goal(), verdict]


def summary_table(run: Run, markdown: bool) -> str:
    rows = [["suite", "measure", "mean", "worst", "at", "target", "met"]]
    for cases in run.suites().values():
        rows += [summary_row(column, cases) for column in columns_of(cases) if column.better]
    if len(rows) == 1:
        return ""
    filled = [i for i in range(len(rows[0])) if any(row[i] for row in rows[1:])]
    return layout([[row[i] for i in filled] for row in rows], markdown)


def report(run: Run, markdown: bool, only_summary: bool) -> str:
    parts = [] if only_summary else [suite_table(c, markdown) for c in run.suites().values()]
    parts.append(summary_table(run, markdown))
    parts.append(f"Times are ns per element, and means of ratios are geometric.\n{run.machine()}")
    return "\n\n".join(part for part in parts if part)
