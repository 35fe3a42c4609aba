"""Advice for Python that has strayed into a formula, whose syntax is Java's."""

import re

_METHODS = {
    "upper": "toUpperCase",
    "lower": "toLowerCase",
    "strip": "trim",
    "startswith": "startsWith",
    "endswith": "endsWith",
    "find": "indexOf",
}

_ADVICE = {
    r'Unknown column or variable "None"': "A formula has null, and isNull(X).",
    r'Unknown function "str"': "To make text, write `` + X.",
    r'Unknown function "(int|float)"': "To convert a number, cast it: (long) X or (double) X.",
    r"Formulas have no operator \*\*": "Write pow(X, 2).",
    r'Expected a value, but found "/"': "To divide to a whole number, write (long) floor(X / 2).",
    r"Cannot read a PyObject as [^.]*": "Convert it first, with a function of deephaven.time such as to_j_instant.",
    r"len takes [^.]*(\.\.\.[^.]*)*": "The length of text is S.length().",
    **{f'String has no method "{name}"': f"Write {method}." for name, method in _METHODS.items()},
}


def with_advice(problem: str) -> str:
    """It takes the place of the engine's own."""
    for start, advice in _ADVICE.items():
        if found := re.match(start, problem):
            return f"{found[0]}. {advice}"
    return problem
