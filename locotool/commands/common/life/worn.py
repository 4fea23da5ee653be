"""`life: {wear: FILE, limit: 25, new: 33}`: the law of the run from new to the limit."""

from __future__ import annotations

from collections.abc import Callable
from typing import ClassVar, Literal

from locotool.commands.common.life.known import KnownLife, LifeKeys, in_words, records_named
from locotool.commands.common.wear.doubts import warn_of_the_fleet
from locotool.commands.common.wear.keys import WearKeys
from locotool.commands.common.wear.study import life_of
from locotool.inputs.descriptions.schema import TableSource
from locotool.inputs.reader import Reader
from locotool.inputs.values.scale import Scale
from locotool.language import tr


class WornLife(LifeKeys, WearKeys):
    origin: ClassVar[Literal["wear"]] = "wear"

    wear: TableSource

    def read(self, reader: Reader) -> Callable[[Scale], KnownLife]:
        no_limit = tr('is missing; add the value at which an item is worn out, as in "limit: 25"')
        studies_on = self.read_wear(self.wear, "wear", reader, no_limit=no_limit)

        def known(scale: Scale) -> KnownLife:
            studies = studies_on(scale)
            if not all(study.direction.shows_wear for study in studies):
                reader.notes.stop(
                    self.wear.place,
                    tr("the readings show no clear wear yet, so they give no life; add measurements, or give a law"),
                )
            law = life_of(studies)
            if law is None:
                reader.notes.stop(
                    self.at("new"),
                    tr(
                        "is missing, and no readings begin at 0 or at a renewal; add the value of a new item, as in "
                        '"new: 33"'
                    ),
                )
            for study in studies:
                warn_of_the_fleet(study)
            words, records = in_words(law, scale.name), records_named(self.wear)
            return KnownLife(law, tr("{law}, from the wear in {records}", law=words, records=records))

        return known
