"""One description on its way to a result: its faults, warnings, units and files."""

from __future__ import annotations

from pathlib import Path
from typing import NoReturn

from locotool.inputs.descriptions.schema import SectionType, single_value, validate
from locotool.inputs.descriptions.tree import Items, Keys, Node, Text, find_key, flow_text, leaves, place_of, plain_key
from locotool.inputs.descriptions.yaml_reader import LARGEST_FILE, read_documents
from locotool.inputs.errors import MOST_FAULTS, Fault, InputError, Place, faults_of, joined
from locotool.inputs.text import decode, read_bytes, within_limit
from locotool.inputs.values.scale import Scale
from locotool.inputs.values.units import DAY, Quantity, Unit, Usage, add_usage, parse_unit


class Job:
    def __init__(self, root: Keys, faults: list[Fault], files: list[Path], piped: bytes | None = None) -> None:
        self.root = root
        self.source = root.place.source
        self.files = files  # shared with the caller, who must not write over any of them
        self.piped = piped  # a table that came on standard input
        self.warnings: list[str] = []
        self.keys_fit = False  # the description has the shape and the keys of this command's
        self.unmatched: dict[str, Fault] = {}  # reading aids that no table has answered to yet
        self._faults = faults
        self._quantities: list[Quantity] = []
        self.unit = self._read_unit(root)
        self.usage = self._read_usage(root)
        self._expect_reading_aids()

    def refuse(self, place: Place, message: str) -> None:
        self._faults.append(Fault.at(place, message))

    def stop(self, place: Place, message: str) -> NoReturn:
        self.refuse(place, message)
        raise joined(self._faults)

    def has_room(self) -> bool:
        """Whether another fault could still be shown; a suggestion is slow to find."""
        return len(self._faults) < 5 * MOST_FAULTS

    def raise_faults(self) -> None:
        if self._faults:
            raise joined(self._faults)

    def with_faults(self, error: InputError) -> InputError:
        return joined([*self._faults, *faults_of(error, Place(self.source))])

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def setting(self, key: str, root: Keys | None = None) -> Node:
        root = self.root if root is None else root
        return root.get(find_key(root, key) or "")

    def noted(self, quantity: Quantity) -> Quantity:
        """Remember a quantity for `settle`, giving a bare one the unit of its file."""
        # A distance says nothing about a bare calendar number.
        fits = self.unit and not (quantity.measure.calendar and self.unit.dimension == "distance")
        if quantity.unit is None and fits:
            quantity = quantity._replace(unit=self.unit)
        self._quantities.append(quantity)
        return quantity

    def suggest_unit(self, unit: Unit) -> None:
        """The unit of results for a dated table. Bare spans are days only where nothing speaks of another unit."""
        if self.unit is None and unit != DAY:
            self.unit = unit
        elif self.unit is None and all(each.unit in (None, DAY) or each.measure.calendar for each in self._quantities):
            self._quantities = [each for each in self._quantities if each.unit or each.measure.calendar]

    def read(self, schema: type[SectionType]) -> SectionType:
        description = self._validate(schema, self.root)
        self.keys_fit = schema.known_keys().issuperset(map(plain_key, self.root))
        if len({each.unit for each in self._quantities}) > 1:
            # The schema visits keys in its own order; the unit of the results follows the file's.
            position = {text.place: index for index, text in enumerate(leaves(self.root))}
            self._quantities.sort(key=lambda each: position.get(each.place, 0))
        return description

    def include(self, name: Text, schema: type[SectionType]) -> SectionType:
        """Another description that this one names. Its bare numbers keep its own `unit`."""
        path = self.locate(name)
        text = decode(self.load(path, name, limit=LARGEST_FILE, what="a YAML file"), str(path))
        documents = list(read_documents(text, str(path)))
        if len(documents) != 1 or not isinstance(root := documents[0][0], Keys):
            self.stop(name.place, f"{path} must hold one description")
        self._faults += documents[0][1]
        usage = self._read_usage(root)
        if any(ours and theirs and ours != theirs for ours, theirs in zip(self.usage, usage, strict=True)):
            self.warn(f"{path} has a usage of its own; the one given first is used throughout.")
        self.usage = Usage(*(ours or theirs for ours, theirs in zip(self.usage, usage, strict=True)))
        outer, self.unit = self.unit, self._read_unit(root) or self.unit
        try:
            return self._validate(schema, root)
        finally:
            self.unit = outer

    def locate(self, name: Text) -> Path:
        """A named file lies beside the description that names it; an option looks here first."""
        typed = Path(name.replace("\\", "/"))
        beside = Path(name.place.source).parent / typed
        return typed if name.place.line is None and (_exists(typed) or not _exists(beside)) else beside

    def load(self, path: Path, name: Text, *, limit: int, what: str) -> bytes:
        if name == "-" and self.piped is not None:
            return within_limit(self.piped, limit=limit, what=what)
        self.files.append(path)
        try:
            return read_bytes(path, limit=limit, what=what)
        except InputError as error:
            self.stop(name.place, f"{path}: {error}" if name.place.key else str(error))

    def settle(self) -> Scale:
        """Fix the units, once everything has been read, and raise every fault found so far."""
        scale = Scale(self._quantities, self.unit, self.usage, self.warn)
        self._faults += scale.faults()
        self.raise_faults()
        self._faults += self.unmatched.values()
        self.raise_faults()
        return scale

    def inputs_used(self, first_file: int) -> list[tuple[str, str]]:
        """The keys as they stood after overrides, and the files that they led to, for a printed report."""
        used = []
        for key, node in self.root.items():
            if isinstance(node, Keys):
                lines = [f"{name}: {flow_text(inner)}" for name, inner in node.items()]
            else:
                lines = [*map(flow_text, node)] if isinstance(node, Items) else [flow_text(node)]
            more = [f"... and {len(lines) - 60} more"] if len(lines) > 60 else []
            used.append((str(key), "\n".join(lines[:60] + more)))
        named = dict.fromkeys(map(str, self.files[first_file:]))
        return [*used, ("files read", "\n".join(named))] if named else used

    def _validate(self, schema: type[SectionType], root: Keys) -> SectionType:
        description = validate(schema, root, self)
        if description is None:
            raise joined(self._faults + Scale(self._quantities, self.unit, self.usage, self.warn).faults())
        return description

    def _read_unit(self, root: Keys) -> Unit | None:
        node = self.setting("unit", root)
        try:
            return None if node is None else parse_unit(single_value(node))
        except InputError as error:
            self.stop(place_of(node, root.place), str(error))

    def _read_usage(self, root: Keys) -> Usage:
        node, usage = self.setting("usage", root), Usage()
        for item in node if isinstance(node, Items) else [] if node is None else [node]:
            try:
                usage = add_usage(usage, single_value(item))
            except InputError as error:
                self.refuse(place_of(item, root.place), str(error))
        return usage

    def _expect_reading_aids(self) -> None:
        columns, sheet = self.setting("columns"), self.setting("sheet")
        for name, header in columns.items() if isinstance(columns, Keys) else []:
            complaint = f'no table here has a column called "{name}" to read from "{header}"; check both names'
            self.unmatched[name] = Fault.at(place_of(header, self.root.place), complaint)
        if isinstance(sheet, Text):
            self.unmatched[""] = Fault.at(sheet.place, f'no workbook here has a sheet "{sheet}"')


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False
