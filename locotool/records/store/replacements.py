"""A part that got a new code. What was issued and what is owned under the old one count for the new."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from locotool.core.arrays import Ints
from locotool.inputs.descriptions.tree import Text
from locotool.inputs.errors import listing, quoted
from locotool.inputs.notes import Notes
from locotool.inputs.tables.codes import Codes, likeness
from locotool.language import tr
from locotool.records.store.demand_sources import DEMAND_COLUMNS
from locotool.records.store.issues import IssuedParts, Issues, first_filled
from locotool.records.store.measures import plain_measure
from locotool.records.store.parts import PartsList
from locotool.records.store.parts_table import OWNED
from locotool.records.store.stores import added_up


@dataclass(frozen=True)
class Replacements:
    newest: Mapping[str, str]  # by old code
    key: Callable[[str], str]  # what two spellings of one code share
    notes: Notes

    @classmethod
    def of(cls, pairs: Mapping[str, Text], notes: Notes, *, loose_codes: bool) -> Replacements:
        """A chain leads to its last code."""
        key: Callable[[str], str] = likeness if loose_codes else str
        following, newest = {key(old): new for old, new in pairs.items()}, {}
        for old, new in pairs.items():
            chain, met = [old, new], {key(old)}
            while (last := key(chain[-1])) in following:
                if last in met:
                    circle = tr(
                        "the codes go in a circle: {chain}; each old code must lead to the one now in use",
                        chain=" -> ".join(map(quoted, chain)),
                    )
                    notes.stop(new.place, circle)
                met.add(last)
                chain.append(following[last])
            newest[str(old)] = str(chain[-1])
        return cls(newest, key, notes)

    def warn_of_unknown(self, codes: list[str]) -> None:
        known = set(map(self.key, codes))
        if unknown := [old for old in self.newest if self.key(old) not in known]:
            self.notes.warn(
                tr(
                    "replaced names codes that neither the list nor the history has: {codes}. Check their spelling.",
                    codes=listing(unknown),
                )
            )

    def in_history(self, issued: IssuedParts) -> IssuedParts:
        codes, heirs = self._renamed(issued.codes.distinct, issued.measures)
        return replace(
            issued,
            issues=_joined(issued.issues, codes),
            codes=Codes(codes.distinct, codes.which[issued.codes.which]),
            names=_inherited(issued.names, codes, heirs),
            measures=_inherited(issued.measures, codes, heirs),
        )

    def in_list(self, parts: PartsList) -> PartsList:
        """The new code keeps its own price, pack and the rest. If it is not listed, it takes the old one's row."""
        codes, heirs = self._renamed(parts.codes, parts.measures)
        is_kept = np.isin(np.arange(len(parts)), heirs)
        has_rate = np.any([parts.has(name) for name in DEMAND_COLUMNS if name != "issued"], axis=0)
        if (lost := ~is_kept & has_rate).any():
            self.notes.warn(
                tr(
                    "The demand given for replaced codes is not added to the new ones: {codes}. Check that the new "
                    "codes' own figures include it.",
                    codes=parts.named(lost),
                )
            )
        kept = parts.only(is_kept)
        sums = {name: added_up(parts.numbers[name], codes) for name in (*OWNED, "issued", "planned", "critical")}
        return replace(
            kept,
            codes=codes.distinct,
            names=_inherited(parts.names, codes, heirs),
            measures=_inherited(parts.measures, codes, heirs),
            numbers={**kept.numbers, **sums, "critical": np.sign(sums["critical"])},
            issues=parts.issues and _joined(parts.issues, codes),
        )

    def _renamed(self, codes: list[str], measures: list[str]) -> tuple[Codes, Ints]:
        """The code that each one now has; and for each of those, in their order, the one whose row it keeps."""
        spelt = {self.key(code): code for code in codes}
        newest = {self.key(old): spelt.get(self.key(new), new) for old, new in self.newest.items()}
        renamed = [newest.get(self.key(code), code) for code in codes]
        heir: dict[str, int] = {}
        for row, code in enumerate(renamed):
            if code not in heir or code == codes[row]:
                heir[code] = row
        for row, code in enumerate(renamed):
            old, new = measures[row], measures[heir[code]]
            if old and new and old != new and plain_measure(old) != plain_measure(new):
                self.notes.warn(
                    tr(
                        '{part} is in "{old}" and {other} in "{new}", and the quantities were added as they stand.',
                        part=quoted(codes[row]),
                        other=quoted(codes[heir[code]]),
                        old=old,
                        new=new,
                    )
                )
        heirs = sorted(heir.values())
        position = {renamed[row]: number for number, row in enumerate(heirs)}
        return Codes(list(position), np.array([position[code] for code in renamed], np.int64)), np.array(heirs)


def _joined(issues: Issues, codes: Codes) -> Issues:
    return replace(issues, amounts=added_up(issues.amounts, codes))


def _inherited(texts: list[str], codes: Codes, heirs: Ints) -> list[str]:
    any_given = first_filled(Codes(texts, np.arange(len(texts))), codes)
    return [texts[row] or other for row, other in zip(heirs.tolist(), any_given, strict=True)]
