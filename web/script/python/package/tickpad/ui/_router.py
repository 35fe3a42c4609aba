"""Pages, chosen by the app's path."""

from collections.abc import Callable, Iterable

from tickpad._runtime.calls import options
from tickpad._runtime.native import api
from tickpad._runtime.spelling import spelled_call

from .elements import Description, Element, child_of
from .types import Key


class Route(Description):
    """What `ui.route` gives, for `ui.router`."""


def route(
    *children: Route | Iterable[Route],
    path: str | None = None,
    element: Callable[[], object] | Element | None = None,
    index: bool = False,
) -> Route:
    """A path such as `users/{id}`, `{tab?}` or `*`, with the component to show there and any routes inside it."""
    if path is not None and index:
        raise ValueError(f'A route cannot have both a path ("{path}") and index=True.')
    settings = options(path=path, element=element, index=index)
    return Route(path or "index", spelled_call, api, "ui.route", child_of(children), settings)


def router(*routes: Route | Iterable[Route], key: Key | None = None) -> Element:
    """Shows the element of the one route that best matches the app's path."""
    return Element("ui.router", spelled_call, api, "ui.router", child_of(routes), options(key=key))
