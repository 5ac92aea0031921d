"""Flags that belong together are declared once, as the fields of a dataclass."""

from collections.abc import Callable
from dataclasses import is_dataclass
from inspect import Parameter, Signature, signature
from typing import Annotated, Any, get_origin

from typer import Option


def taking(value: str, meaning: str, *names: str, **limits: Any) -> Any:
    """A flag that takes a value, with the word that stands for it in the help."""
    return Option(*names, metavar=value, help=meaning, **limits)


def with_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Show typer a dataclass's annotated fields in place of the argument that has its type."""
    kinds = command.__annotations__
    groups = {name: kinds[name] for name in kinds if is_dataclass(kinds[name])}
    flags = {
        name: [
            flag.replace(kind=Parameter.KEYWORD_ONLY)
            for flag in (signature(groups[name]).parameters.values() if name in groups else [own])
            if get_origin(flag.annotation) is Annotated
        ]
        for name, own in signature(command).parameters.items()
    }

    def flat(**given: Any) -> None:
        for name, kind in groups.items():
            given[name] = kind(**{flag.name: given.pop(flag.name) for flag in flags[name]})
        command(**given)

    parameters = [flag for group in flags.values() for flag in group]
    flat.__name__, flat.__doc__ = command.__name__, command.__doc__
    flat.__annotations__ = {each.name: each.annotation for each in parameters}
    flat.__dict__["__signature__"] = Signature(parameters)
    return flat
