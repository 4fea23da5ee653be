"""`life:`, which means the same in every command: a law with its parameters, or records to take one from.

Each source has a module here. Only the one that is named gets loaded.
"""

from __future__ import annotations

from typing import Annotated

from pydantic import PlainValidator, ValidationInfo

from locotool.commands.common.life.known import KnownLife, LifeKeys
from locotool.inputs.descriptions.tree import Keys, value_of

__all__ = ["KnownLife", "Life"]


def _schema_for(node: object) -> type[LifeKeys]:
    if isinstance(node, Keys) and value_of(node, "flow") is not None:
        from locotool.commands.common.life.logged import LoggedLife

        return LoggedLife
    if isinstance(node, Keys) and value_of(node, "fit") is not None:
        from locotool.commands.common.life.fitted import FittedLife

        return FittedLife
    if isinstance(node, Keys) and value_of(node, "wear") is not None:
        from locotool.commands.common.life.worn import WornLife

        return WornLife
    from locotool.commands.common.life.given import GivenLife

    return GivenLife


def _life(node: object, info: ValidationInfo) -> LifeKeys:
    return _schema_for(node).model_validate(node, context=info.context)


Life = Annotated[LifeKeys, PlainValidator(_life)]
