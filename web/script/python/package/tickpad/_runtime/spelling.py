"""Calls that take many options, which Python spells otherwise, in errors too."""

import re
from collections.abc import Iterator, KeysView, Mapping, ValuesView
from typing import Any

from tickpad.dherror import DHError

from .calls import call
from .names import snake_case
from .native import Js

_WORD = re.compile(r'(?<=option )"\w+"|"[^"]*"|\b[a-z]+(?:[A-Z][a-z]*)+\b|\bnull\b|\b[Aa]n array\b')
_OTHER_WORDS = {"null": "None", "an array": "a list", "An array": "A list"}


def _respelled(found: re.Match[str]) -> str:
    word = found[0]
    is_data = word.startswith('"') and not found.string.endswith("option ", 0, found.start())
    return word if is_data else _OTHER_WORDS.get(word) or snake_case(word)


def spelled_call(target: Js, path: str, *args: object) -> Js:
    """As `call`."""
    try:
        return call(target, path, *args)
    except DHError as error:
        # One with a stack came from the script's own function.
        if not error._stack:
            error._root_cause = _WORD.sub(_respelled, error._root_cause)
        raise


def settled(given: Mapping[str, Any]) -> dict[str, Any]:
    """With lists in place of what can be read only once, or may change."""
    kinds = (Iterator, KeysView, ValuesView)
    return {name: list(value) if isinstance(value, kinds) else value for name, value in given.items()}
