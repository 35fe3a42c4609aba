"""Names as each language spells them."""

import re
import sys

from .habits import with_advice

_CAMEL_WORD = re.compile(r"""(?<![\w"`'.])[a-z]+(?:[A-Z][a-z]*)+(?![\w"`'])""")
_OPTION = re.compile(r"""\{ (\w+): (\[[^\]]*\]|\w+|"(?:[^"\\]|\\.)*"|\{[^{}]*\}) \}""")
_KEY = re.compile(r"(?<=[{,] )([^\W\d]\w*): ")
_VALUES = {"true": "True", "false": "False", "null": "None"}
_AWAITED = re.compile(r"\(await (table\.\w+\(\))\)|await ((?:table|db)\.\w+\()| \(a secret needs an await\)")
_OTHER_NAMES = {
    "wsumBy": "weighted_sum_by",
    "wavgBy": "weighted_avg_by",
    "wouldMatch": "would_match",
    "clickHouse": "click_house",
    "timeoutMs": "timeout_ms",
    "passwordInUrl": "password_in_url",
    "maxRows": "max_rows",
    "keyCols": "key_cols",
    "refreshIntervalMs": "refresh_interval_ms",
    "retryMs": "retry_ms",
    "maxRetryMs": "max_retry_ms",
}
"""Those that asking `Table` for the same name in snake_case does not find."""


def snake_case(name: str) -> str:
    return re.sub(r"(?<=[a-z\d])[A-Z]", lambda found: f"_{found[0].lower()}", name)


def camel_case(name: str) -> str:
    return re.sub(r"(?<=[a-z\d])_([a-z\d])", lambda found: found[1].upper(), name)


def _method_name(found: re.Match[str]) -> str:
    if found[0] in _OTHER_NAMES:
        return _OTHER_NAMES[found[0]]
    module = sys.modules.get("tickpad._table.table")
    return name if module is not None and hasattr(module.Table, name := snake_case(found[0])) else found[0]


def _keyword(option: re.Match[str]) -> str:
    name, value = option.groups()
    return f"{snake_case(name)}={_KEY.sub(r'"\1": ', value) if value[0] == '{' else _VALUES.get(value, value)}"


def in_python(message: str) -> str:
    """An engine's message, whose advice names a table's methods and options as TypeScript does.

    The lines after the first quote a formula, and so does a first line that has a caret under it.
    """
    first, gap, rest = message.partition("\n")
    if rest.lstrip(" ").startswith("^"):
        return message
    first = _AWAITED.sub(r"\1\2", with_advice(first))
    first = _OPTION.sub(_keyword, first)
    return _CAMEL_WORD.sub(_method_name, first) + gap + rest
