"""Python's functions and objects in formulas. One call from the engine takes a batch of rows."""

import annotationlib
import functools
import inspect
import operator
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .cells import CODES, NULLS, numbers_of, pack_batch, unpack
from .hints import Converter, advice_for, column_type_of, converter_of, members_of
from .native import Js, JsProxy, js_list
from .references import reference, referent
from .values import from_js

_JAVA_METHODS: dict[str, Callable[..., object]] = {
    "size": len,
    "length": len,
    "isEmpty": lambda items: len(items) == 0,
    "get": operator.getitem,
    "contains": operator.contains,
    "containsKey": operator.contains,
    "equals": operator.eq,
    "toString": str,
}
"""For an object that has no method of that name itself."""


@dataclass
class _Call:
    function: Callable[..., Any]
    types: list[str]
    converters: list[Converter | None]


@functools.cache
def _loop_for(count: int) -> Callable[..., list[Any]]:
    """A comprehension calls a Python function far more cheaply than `map` does."""
    names = "".join(f"a{index}, " for index in range(count))
    columns = names.replace("a", "c")
    rows = {0: "_ in range(count)", 1: "a0 in c0"}.get(count, f"{names} in zip({columns})")
    return eval(compile(f"lambda f, count, {columns}: [f({names}) for {rows}]", "<batch>", "eval"))


def _signature_of(function: Callable[..., Any]) -> inspect.Signature | None:
    for form in ({"eval_str": True}, {"annotation_format": annotationlib.Format.FORWARDREF}):
        try:
            return inspect.signature(function, **form)  # pyright: ignore[reportArgumentType]
        except NameError:
            continue
        except TypeError, ValueError:
            break
    return None


def _arguments_for(
    name: str, signature: inspect.Signature, types: list[str]
) -> tuple[list[Converter | None], list[str | None]]:
    """For each argument, what converts it, and what to say of a null that the function would take for a number."""
    try:
        bound = signature.bind(*range(len(types)))
    except TypeError as error:
        given = f"{len(types)} argument{'' if len(types) == 1 else 's'}"
        raise TypeError(f"{name}({', '.join(signature.parameters)}) cannot take {given}: {error}.") from None
    converters: list[Converter | None] = [None] * len(types)
    warnings: list[str | None] = [None] * len(types)
    for parameter, places in bound.arguments.items():
        hint = signature.parameters[parameter].annotation
        is_hinted = hint is not inspect.Parameter.empty and not isinstance(hint, (str, annotationlib.ForwardRef))
        for place in places if isinstance(places, tuple) else (places,):
            given = types[place]
            if given in NULLS and not (is_hinted and type(None) in members_of(hint)):
                kind = "float" if given in ("float", "double") else "int"
                warnings[place] = (
                    f"A null has reached {name} as the number {NULLS[given]}. To get None in its place, hint the "
                    f"parameter as {parameter}: {kind} | None."
                )
            if not is_hinted:
                continue
            try:
                converters[place] = converter_of(hint, given)
            except TypeError:
                raise TypeError(
                    f"The parameter {parameter} of {name} is hinted as {inspect.formatannotation(hint)}, but is given "
                    f"{given}. {advice_for(given)}"
                ) from None
    return converters, warnings


def _expects_sentinels(function: Callable[..., Any]) -> bool:
    names = getattr(getattr(inspect.unwrap(function), "__code__", None), "co_names", ())
    return any(name.startswith("NULL_") for name in names)


def plan_call(callee: Js, name: str, type_names: Js) -> Js:
    """The call, its result's type if a hint gives one, and the warnings of nulls."""
    function: Any = referent(callee)
    types = list(type_names)
    signature = _signature_of(function)
    if signature is None:
        return js_list((reference(_Call(function, types, [None] * len(types))), None))
    result = None if isinstance(function, type) else column_type_of(signature.return_annotation)
    converters, warnings = _arguments_for(name, signature, types)
    call = reference(_Call(function, types, converters))
    return js_list((call, result, js_list(() if _expects_sentinels(function) else warnings)))


def _method_caller(name: str) -> Callable[..., object]:
    def call(target: object, *args: object) -> object:
        if name in _JAVA_METHODS and not hasattr(target, name):
            return _JAVA_METHODS[name](target, *args)
        return getattr(target, name)(*args)

    return call


def plan_member(use: str, name: str, receiver: Js, type_names: Js) -> Js:
    """`receiver` is given if it is a variable's object, so that a name that it lacks is refused at once."""
    if name.startswith("__"):
        raise TypeError(f'A formula cannot use "{name}".')
    if use != "element" and isinstance(receiver, JsProxy) and name not in _JAVA_METHODS:
        getattr(from_js(receiver), name)
    function = operator.getitem if use == "element" else operator.attrgetter(name) if use == "field" else None
    types = list(type_names)
    return js_list((reference(_Call(function or _method_caller(name), types, [None] * len(types))), None))


def call_batch(planned: Js, result_type: str, count: int, packed: Js) -> Js:
    call = referent(planned)
    assert isinstance(call, _Call)
    columns: list[Any] = []
    for type_name, convert, cells in zip(call.types, call.converters, packed, strict=True):
        # Each number of an array is made as the loop needs it, in the memory of the one before.
        values: Any = numbers_of(cells, CODES[type_name]) if type_name in CODES else unpack(type_name, cells)
        values = values if convert is None else convert(values)
        # An argument that is the same in every row has come once.
        columns.append(values if len(values) == count else values * count)
    return pack_batch(result_type, _loop_for(len(columns))(call.function, count, *columns))
