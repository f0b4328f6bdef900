"""How scripts/checks/released compares values, tables and Python signatures with those of the release."""
import csv
import json
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import h5py  # type: ignore

# Costs, error estimates, clocks and prose may improve from release to release. They must keep their type.
FREE = re.compile(
    r".*error|estimated_.*|.*mismatch.*|dephasing_.*|amplitude_deviation|(?!t_seconds).*seconds|.*bytes|core_hours.*"
    r"|busy|cores|split|vectorised|l_max|modes|values|files|highest_frequency_hz|\w+_version|created.*"
    r"|started|ended|message|reason|description|settings")

# The columns that tell the rows of a stored table apart.
KEYS = ("a", "p", "e", "x", "l", "m", "k", "n", "field_k", "field_n", "d_n", "d_k")

# The values whose error is not named after them.
ERROR_OF = dict.fromkeys(("phi_r", "phi_theta", "phi_phi", "phase", "dephasing"), "phase_error") | {
    "hamiltonian_1": "z1_error"}

# The share of its size by which a value with no stated error may change.
SHARES = {
    r"y_action_shift.*": 0.1,  # fitted sums, which are allowed 1000 times the redshift's tolerance
    r"energy_1|delta_(mass|spin)|jump.*": 0.05,  # interpolated on a few nodes, and small or made of differences
    r"phi_.*": 1e-7,
    r".*": 1e-4,  # a hundred times the loosest tolerance of the points
}

# Two nodes on an axis give relative errors that would let anything pass.
LARGEST_RELATIVE_ERROR = 0.05


def is_number(value: Any) -> bool:
    return isinstance(value, (int, float)) and not isinstance(value, bool)


def largest(value: Any) -> float:
    """The size of a number, or of the largest in nested lists. That of anything else is 0."""
    if isinstance(value, list):
        return max(map(largest, value), default=0)
    return math.fabs(value) if is_number(value) else 0


@dataclass(frozen=True)
class Rule:
    """How far values may differ, given the record of the release that they are in, and the errors of both versions."""
    types_only: bool = False
    record: dict[str, float] = field(default_factory=dict)
    errors: dict[str, float] = field(default_factory=dict)

    def within(self, old: dict[str, Any], new: dict[str, Any]) -> "Rule":
        """The errors of the two add up. The present one counts as 1 to 10 times the release's, so as to hide little."""
        sizes = {key: size for key, value in old.items() if (size := largest(value))}
        errors = {key: size + min(max(size, largest(new.get(key))), 10 * size)
                  for key, size in sizes.items() if key.endswith("_error")}
        return replace(self, record=sizes | self.record, errors=self.errors | errors)

    def relative(self, error: str) -> float:
        return min(self.errors.get(error, 0), LARGEST_RELATIVE_ERROR)

    def allowed(self, name: str, size: float) -> float:
        """The change allowed in a value of this size, or in a column whose largest it is."""
        if re.fullmatch(r"h_(plus|cross|\d.*)", name):
            # The default share of the power leaves out 0.3% of a waveform, whose strongest modes have twice the phase.
            return (1e-2 + self.relative("amplitude_error") + 2 * self.relative("phase_error")) * size
        allowed = next(share for names, share in SHARES.items() if re.fullmatch(names, name)) * size + 1e-12
        error = ERROR_OF.get(name, re.sub(r"_(r|theta|phi|re|im)(?=_|$)", "", name) + "_error")
        if error in self.errors:
            return allowed + self.errors[error]
        if re.fullmatch(r".*_flux_(inf|hor)|action_(r|theta|phi)_rate", name):
            # The fluxes into the horizon are accurate relative to the whole.
            return allowed + self.relative("flux_error") * max(size, self.record.get(name.replace("_hor", "_inf"), 0))
        if "phase_error" in self.errors and self.record.get("phi_phi"):
            # An error of the rates moves the state by a few times the share by which it moves the phase.
            return allowed + 4 * self.errors["phase_error"] / self.record["phi_phi"] * size
        return allowed


def value_breaks(name: str, old: Any, new: Any, rule: Rule, scale: float = 0) -> Iterator[str]:
    """A null of the release may become a value; nothing else may change."""
    if old is None:
        return
    free = rule.types_only or FREE.fullmatch(name)
    if isinstance(old, dict) and isinstance(new, dict):
        rule = rule.within(old, new)
        for key in old:
            yield from value_breaks(key, old[key], new[key], rule) if key in new else [f"the key {key} has gone"]
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        scale = scale or largest(old)
        for old_value, new_value in zip(old, new):
            found = list(value_breaks(name, old_value, new_value, rule, scale))
            yield from found
            if found and not isinstance(old_value, dict):
                return
    elif is_number(old) and is_number(new):
        if name == "orbits_solved":
            if old == 0 and new != 0:
                yield f"the stored orbits were enough, and now {new} are solved"
        elif not free and not abs(new - old) <= (allowed := rule.allowed(name, max(scale, abs(old)))):
            yield f"{name} was {old} and is {new}; it may change by {allowed:.1e}"
    elif type(old) is not type(new) or (old != new and not FREE.fullmatch(name)):
        yield f"{name} was {old!r:.200} and is {new!r:.200}"


@dataclass
class Table:
    columns: dict[str, list[Any]]
    attributes: dict[str, Any]


def plain(value: Any) -> Any:
    """A value of CSV or HDF5 as JSON would hold it."""
    value = value.tolist() if hasattr(value, "tolist") else value
    value = value.decode() if isinstance(value, bytes) else value
    if isinstance(value, str):
        try:
            return json.loads(value)
        except ValueError:
            return value or None
    return None if isinstance(value, float) and math.isnan(value) else value


def read_table(file: Path) -> Table:
    if file.suffix == ".csv":
        header, *rows = csv.reader(file.read_text().splitlines())
        return Table({name: [plain(row[i]) for row in rows] for i, name in enumerate(header)}, {})
    with h5py.File(file) as hdf:
        names: list[str] = []
        hdf.visit(names.append)
        datasets = {name: hdf[name] for name in names if isinstance(hdf[name], h5py.Dataset)}
        attributes = {key: plain(value) for key, value in hdf.attrs.items()}
        for name, data in datasets.items():
            attributes[f"the column {name}"] = {"rank": data.ndim, "kind": data.dtype.kind} | {
                key: plain(value) for key, value in data.attrs.items()}
        return Table({name: [plain(v) for v in data[...].ravel()] for name, data in datasets.items()}, attributes)


def table_breaks(old: Table, new: Table, rule: Rule, recomputed: bool, stored: bool) -> Iterator[str]:
    """Stored tables must be read to the last bit. Recomputed ones may differ in their weakest rows."""
    yield from value_breaks("attributes", old.attributes, new.attributes, rule)
    gone = [name for name in old.columns if name not in new.columns]
    if gone:
        yield f"the columns {gone} have gone"
        return
    if stored:
        changed = [name for name, values in old.columns.items() if values != new.columns[name]]
        if changed:
            yield f"the stored columns {changed} are read differently"
        return
    if recomputed:
        keys = [name for name in KEYS if name in old.columns]
        # The p of a resonance is a root, whose last bits may change.
        old_rows, new_rows = (
            {tuple(f"{value or 0:.9g}" for value in key): i for i, key in enumerate(zip(*(t.columns[k] for k in keys)))}
            for t in (old, new))
        common = [key for key in old_rows if key in new_rows]
        if len(common) < 0.7 * len(old_rows):
            yield f"only {len(common)} of {len(old_rows)} rows remain"
        old, new = (
            Table({name: [values[rows[key]] for key in common]
                   for name, values in table.columns.items() if not name.startswith(("couplings", "first_degree"))}, {})
            for table, rows in ((old, old_rows), (new, new_rows)))
    rule = rule.within(old.columns, new.columns)
    for name, values in old.columns.items():
        if recomputed and "l" in old.columns and name.startswith("y_"):
            # The sum for one product may end at a lower l, in rows that the others still fill.
            kept = [None if now is None else was for was, now in zip(values, new.columns[name])]
            values = kept if len(kept) - kept.count(None) >= 0.7 * (len(values) - values.count(None)) else values
        yield from value_breaks(name, values, new.columns[name], rule)


def signature_breaks(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    """Every call of the release must mean the same. A default may become None, and program.py then holds its effect."""
    for name, parameters in old.items():
        if name not in new:
            yield f"{name} has gone"
        elif (parameters is None) != (new[name] is None):
            yield f"{name} is callable in only one of the two"
        elif parameters is not None:
            present = {parameter["name"]: parameter for parameter in new[name]}
            for was in parameters:
                now = present.pop(was["name"], None)
                if now is None:
                    yield f"{name} has lost its parameter {was['name']}"
                elif any(now.get(key) != value and (key, now.get(key)) != ("default", "None")
                         for key, value in was.items()):
                    yield f"a parameter of {name} was {was} and is {now}"
            for added in present.values():
                if "default" not in added and not added["name"].startswith("*"):
                    yield f"{name} has a new parameter {added['name']} without a default"
