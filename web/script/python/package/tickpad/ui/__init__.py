"""Panels made of components. A variable that holds an element opens as one."""

from typing import TYPE_CHECKING

from tickpad._runtime.lazy_names import lazy_names

from . import components, hooks

if TYPE_CHECKING:
    from . import html as html
    from . import types as types
    from ._component import component as component
    from ._context import create_context as create_context
    from ._items import item_table_source as item_table_source
    from ._router import route as route
    from ._router import router as router
    from ._toast import toast as toast
    from .components import *  # noqa: F403
    from .elements import Element as Element
    from .hooks import *  # noqa: F403

_HOMES = {
    "Element": "elements",
    "component": "_component",
    "create_context": "_context",
    "html": "",
    "item_table_source": "_items",
    "route": "_router",
    "router": "_router",
    "toast": "_toast",
    "types": "",
    **dict.fromkeys(components.__all__, "components"),
    **dict.fromkeys(hooks.__all__, "hooks"),
}

__all__ = list(_HOMES)  # pyright: ignore[reportUnsupportedDunderAll]
__getattr__ = lazy_names(__name__, _HOMES)
