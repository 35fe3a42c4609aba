"""How the generated functions call those of the TypeScript API."""

import dataclasses
import functools
from collections.abc import Mapping, Sequence
from enum import Enum
from typing import Any, Literal, Protocol, get_args

from tickpad._runtime.calls import call, options
from tickpad._runtime.names import camel_case, snake_case
from tickpad._runtime.native import NULL, Js, api, native
from tickpad._runtime.spelling import settled, spelled_call
from tickpad._runtime.values import Wrapper, from_js, listed, to_js

from . import components
from ._handlers import handler
from .elements import Element, child_of
from .types import Child


class _Unset(Enum):
    UNSET = "UNSET"

    def __repr__(self) -> str:
        return self.name


type Unset = Literal[_Unset.UNSET]
UNSET: Unset = _Unset.UNSET
"""The default of a prop for which None means empty."""

_MENUS = ("context_menu", "context_header_menu")
_RESERVED_ATTRIBUTES = {"class_": "className", "for_": "htmlFor"}


def _js_name(name: str) -> str:
    if name.startswith(("aria_", "data_")):
        return name.replace("_", "-")
    return name if name.startswith("UNSAFE_") else camel_case(name)


def _menu_target(value: Js) -> dict[str, Any]:
    """Scripts read its keys in either spelling."""
    target = from_js(value)
    return target | {snake_case(name): item for name, item in target.items()}


def _menu(entries: Any) -> Js:
    if callable(entries):
        return handler(entries, _menu_target, _menu)
    if isinstance(entries, Mapping):
        action = entries.get("action")
        return to_js(
            {
                **entries,
                "action": handler(action, _menu_target) if callable(action) else action,
                "actions": _menu(entries.get("actions")),
            }
        )
    return to_js([_menu(entry) for entry in entries]) if isinstance(entries, (list, tuple)) else entries


def _prop(name: str, value: Any) -> Any:
    if name in _MENUS:
        return _menu(value)
    if name == "to" and isinstance(value, Mapping):
        return options(**value)
    if name.startswith("on_") and callable(value):
        return handler(value)
    return NULL if value is None else value


def _make(path: str, children: list[Any], props: dict[str, Any]) -> Js:
    return spelled_call(api, path, *children, {_js_name(name): _prop(name, value) for name, value in props.items()})


@functools.cache
def _keywords_of(component: str) -> tuple[frozenset[str], frozenset[str]]:
    """All of a component's props, and those that take None as a value."""
    function = getattr(components, component)
    code = function.__code__
    names = code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]
    shared = [name for group in get_args(function.__annotations__["props"]) for name in group.__optional_keys__]
    nullable = (name for name, default in (function.__kwdefaults__ or {}).items() if default is UNSET)
    return frozenset((*names, *shared)), frozenset(nullable)


def _refuse(component: str, name: str, known: frozenset[str], is_lenient: bool) -> None:
    from difflib import get_close_matches

    nearest = get_close_matches(snake_case(name), known, 1, 0.75)
    advice = f" Did you mean {nearest[0]}?" if nearest else ""
    if not is_lenient or name.startswith("on") or snake_case(name) in known:
        raise TypeError(f"ui.{component} has no prop {name}.{advice}")
    call(native, "warnOnce", f"ui.{component} has no prop {name}, and ignores it.{advice}")


def built_in(name: str, arguments: dict[str, Any], children: Sequence[str] = (), is_lenient: bool = False) -> Element:
    """The element for a call of a generated function.

    `arguments` are its locals, and `children` names those that are no props. A lenient component only warns of a prop
    that it lacks, as it does in TypeScript.
    """
    known, nullable = _keywords_of(name)
    given: list[Any] = []
    for parameter in children:
        value = arguments.pop(parameter.lstrip("*"))
        given.extend(value if parameter.startswith("*") else [] if value is None else [value])
    for prop, value in arguments.pop("props").items():
        if prop in known:
            arguments[prop] = value
        elif value is not None:
            _refuse(name, prop, known, is_lenient)
    props = settled(
        {prop: value for prop, value in arguments.items() if value is not (UNSET if prop in nullable else None)}
    )
    if "format_" in props:
        from ._formula_locals import locals_prop

        props |= locals_prop(listed(props["format_"]))
    return Element(f"ui.{name}", _make, f"ui.{camel_case(name)}", child_of(given), props)


class HtmlTag(Protocol):
    def __call__(self, *children: Child, **attributes: Any) -> Element: ...


def html_tag(tag: str) -> HtmlTag:
    def element(*children: Child, **attributes: Any) -> Element:
        """An element of HTML. Attributes are React's, in snake_case, such as `class_name`."""
        given = {_RESERVED_ATTRIBUTES.get(name, name): value for name, value in attributes.items() if value is not None}
        return Element(f"ui.html.{tag}", _make, "ui.html.htmlElement", [tag, *child_of(children)], given)

    element.__name__ = element.__qualname__ = tag
    return element


class TableOption(Wrapper):
    """A dataclass for the TypeScript function of its name. The fields without a default are positional there."""

    def __post_init__(self) -> None:
        self._to_js()

    def _to_js(self) -> Js:
        fields = dataclasses.fields(self)  # pyright: ignore[reportArgumentType]
        leading = [getattr(self, field.name) for field in fields if field.default is not None]
        named = {field.name: getattr(self, field.name) for field in fields if field.default is None}
        return spelled_call(api, f"ui.{type(self).__name__}", *leading, options(**named))
