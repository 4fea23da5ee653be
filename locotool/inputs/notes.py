"""What the user must be told about one description. Faults are gathered, so that they all come at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NoReturn

from locotool.inputs.errors import MOST_FAULTS, Fault, Place, joined


class Notes:
    def __init__(self, faults: Iterable[Fault] = ()) -> None:
        self.faults = list(faults)
        self.warnings: list[str] = []

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def refuse(self, place: Place, message: str) -> None:
        """Note a fault, and let the checking go on."""
        self.faults.append(Fault.at(place, message))

    def stop(self, place: Place, message: str) -> NoReturn:
        """Note a fault after which nothing more can be checked."""
        self.refuse(place, message)
        raise joined(self.faults)

    def raise_faults(self) -> None:
        if self.faults:
            raise joined(self.faults)

    def has_room(self) -> bool:
        """Whether another fault could still be shown; a suggestion is slow to find."""
        return len(self.faults) < 5 * MOST_FAULTS
