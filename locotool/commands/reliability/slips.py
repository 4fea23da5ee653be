"""Warnings about a file that is valid, but likely asks another question than was meant."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator

from locotool.commands.reliability.model import SystemModel
from locotool.commands.reliability.names import in_a_sentence
from locotool.commands.reliability.nodes import MemberList
from locotool.core.structure.graph import nodes_under, shapes
from locotool.inputs.descriptions.schema import Section
from locotool.inputs.descriptions.tree import Text, flow_text, place_of
from locotool.inputs.errors import InputError, quoted
from locotool.inputs.values.numbers import POSITIVE
from locotool.inputs.values.units import WEAR_SPAN, parse_quantity
from locotool.language import tr
from locotool.report.rounding import exact, span

_UNLIKELY = 0.1  # a chance of success below this is more likely a chance of failure
_MOST_OF_A_KIND = 5


def warn_of_slips(model: SystemModel) -> None:
    for check in (_repeats, _lone_members, _idle_elements, _hopeless_elements, _inverted_chances, _idle_ages, _mission):
        said: set[str] = set()
        for warning in check(model):
            model.notes.warn(warning)
            said.add(warning)
            if len(said) == _MOST_OF_A_KIND:
                break


def _about(model: SystemModel, nodes: list[int]) -> dict[str, str]:
    """The line of the first of these elements, and their names as written."""
    kinds = list(dict.fromkeys(model.assembly.kinds[node] for node in nodes))
    return {"where": model.line_of(nodes), "names": in_a_sentence(kinds)}


def _repeats(model: SystemModel) -> Iterator[str]:
    assembly = model.assembly
    uses = [each for gate in assembly.gates for each in gate.inputs]
    if len(set(uses)) < len(uses):
        shape = shapes(len(assembly.elements), assembly.gates, assembly.root)
        for members in assembly.wording.lists:
            yield from _repeats_in(members, shape)
            if members.items.place.key.endswith("series"):
                yield from _needless_groups(model, members, shape)


def _needless_groups(model: SystemModel, series: MemberList, shape: dict[int, int]) -> Iterator[str]:
    """A redundant group whose members are all listed in the series as well."""
    assembly = model.assembly
    needed = {shape[node] for nodes in series.nodes for node in nodes if node in shape}
    for item, nodes in zip(series.items, series.nodes, strict=True):
        if (index := shape.get(nodes[0], 0) - len(assembly.elements)) >= 0:
            gate = assembly.gates[index]
            if not gate.is_series and needed.issuperset(shape[each] for each in gate.inputs):
                yield tr(
                    "{where}: the members of {name} also stand in series beside it, so all of them are needed. If one "
                    "backs up another, name them in the group alone.",
                    where=place_of(item, series.items.place).in_words(),
                    name=quoted(flow_text(item)),
                )


def _repeats_in(members: MemberList, shape: dict[int, int]) -> Iterator[str]:
    first: dict[int, int] = {}
    times = Counter(item for item in members.items if isinstance(item, Text))
    for index, (item, nodes) in enumerate(zip(members.items, members.nodes, strict=True)):
        earlier = min((first.setdefault(shape[node], index) for node in nodes if node in shape), default=index)
        if earlier == index:
            continue
        where, other = place_of(item, members.items.place).in_words(), members.items[earlier]
        if isinstance(item, Text) and item == other:
            yield tr(
                "{where}: {name} stands more than once in one list, and is one and the same each time. For several "
                'alike, name it once and give it "count: {times}".',
                where=members.items.place.in_words(),
                name=quoted(item),
                times=max(len(nodes), times[item]),
            )
        else:
            yield tr(
                "{where}: {name} is made of the very same elements as {other}, so the two fail together. For two "
                'alike, keep one as a block and give it "count: 2".',
                where=where,
                name=quoted(flow_text(item)),
                other=quoted(flow_text(other)),
            )


def _lone_members(model: SystemModel) -> Iterator[str]:
    for members in model.assembly.wording.lists:
        if len(members.nodes) > 1:
            continue
        place, item = members.items.place, members.items[0]
        if place.key.endswith("parallel") and isinstance(item, Text) and len(members.nodes[0]) == 1:
            yield tr(
                '{where}: {name} is alone in its parallel group. If there are two of them, give it "count: 2".',
                where=place.in_words(),
                name=quoted(item),
            )


def _idle_elements(model: SystemModel) -> Iterator[str]:
    if not model.system.has_diagram:
        return
    assembly, deciding = model.assembly, model.system.deciding()
    first = len(assembly.elements)
    explained = nodes_under(assembly.wording.at_dead_ends, first, assembly.gates)
    deciding[[node for node in explained if node < first]] = True
    if idle := [node for node in model.in_use if not deciding[node]]:
        yield tr(
            "{where}: as the structure is written, {names} cannot affect the result. A name used twice is one element; "
            "for separate ones, use count or give each its own name.",
            where=model.line_of(idle),
            names=model.named(idle),
        )


def _hopeless_elements(model: SystemModel) -> Iterator[str]:
    by_source: dict[str, list[int]] = {}
    for node in model.used[model.whole_p[model.used] < _UNLIKELY].tolist():
        if node < len(model.elements):
            element = model.elements[node]
            if element.chance:
                source = "unreliability" if element.unreliability else "reliability"
            else:
                source = next(iter(element.given("failure_rate", "mtbf", "life")), "journal")
            by_source.setdefault(source, []).append(node)
    for source, nodes in by_source.items():
        warning = tr("{where}: the reliability of {names} over the mission is under 0.1.", **_about(model, nodes))
        yield f"{warning} {_way_out(source)}"


def _way_out(source: str) -> str:
    match source:
        case "reliability":
            return tr(
                'A plain number is the chance of working; for a chance of failure write "{unreliability: 0.02}", '
                "and for a rate use failure_rate."
            )
        case "unreliability":
            return tr("unreliability is the chance of failure; for a chance of working write reliability.")
        case "failure_rate":
            return tr(
                'If the figure is a run between failures, write it as mtbf; if not, check its unit: "2 per 1e6 km".'
            )
        case "mtbf":
            return tr("Check the unit of mtbf and of the mission; if the figure is a rate, write it as failure_rate.")
        case "life":
            return tr("Check the units of its life, its age and the mission.")
    return tr("That is what the journal shows: over a mission this long, a failure is almost certain.")


def _inverted_chances(model: SystemModel) -> Iterator[str]:
    given = model.description
    chances: list[tuple[float | None, Section, str]] = [(given.target, given, "target")]
    for element in {id(each): each for each in model.elements if each.standby or each.upgrades}.values():
        chances.append((element.switch, element, "switch"))
        chances += [(each.reliability.p, each, "reliability") for each in element.upgrades or [] if each.reliability]
    for chance, section, key in chances:
        if chance and chance < _UNLIKELY:
            other = f"{1 - chance:.12g}"
            yield tr(
                "{where}: {chance} was read as the chance of success. If it is the chance of failure, write {other}.",
                where=section.at(key).in_words(),
                chance=exact(chance),
                other=other,
            )


def _idle_ages(model: SystemModel) -> Iterator[str]:
    if nodes := [node for node in model.aged if not model.elements[node].life]:
        yield tr(
            "{where}: age changes nothing for {names}, as a constant rate does not wear. For a part that wears, give "
            "life with a law such as weibull.",
            **_about(model, nodes),
        )


def _mission(model: SystemModel) -> Iterator[str]:
    """A plain reliability is of the mission that the file was written for."""
    given = model.description
    asked = given.written.get("mission")
    if not isinstance(asked, Text) or asked.replaces is None or _is_the_files_own(model, asked.replaces):
        return
    plain = [node for node in model.in_use if model.elements[node].chance]
    if len(plain) == len(model.in_use):
        yield tr(
            "{where}: the mission changes nothing, as only a plain reliability is given for {names}. Give mtbf or "
            "failure_rate instead.",
            **_about(model, plain),
        )
    elif plain and asked.replaces:
        yield tr(
            "{where}: the reliability of {names} is a plain number for the file's own mission, and stays as it is "
            "over {mission}. Give mtbf or failure_rate instead.",
            mission=span(model.mission or 0, model.scale.name),
            **_about(model, plain),
        )


def _is_the_files_own(model: SystemModel, written: str) -> bool:
    asked, scale = model.description.mission, model.scale
    if asked is None:
        return True
    try:
        value, unit = parse_quantity(written, WEAR_SPAN, POSITIVE)
        return math.isclose(scale.of(asked._replace(value=value, unit=unit)), scale.of(asked))
    except InputError:
        return False
