"""The app's own URL."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, Protocol

from tickpad._runtime.calls import options
from tickpad._runtime.native import Js, api
from tickpad._runtime.spelling import spelled_call
from tickpad._runtime.values import from_js
from tickpad.ui.types import QueryParams

from ._state import check_rendering, memoize

if TYPE_CHECKING:
    from urllib.parse import SplitResult


def _use(hook: str, js_name: str, *args: object) -> Js:
    check_rendering(hook)
    return spelled_call(api, f"ui.{js_name}", *args)


def use_params() -> dict[str, str]:
    """The params of the nearest router's match, decoded. A wildcard's is named `*`."""
    return from_js(_use("use_params", "useParams"))


def use_path(absolute: bool = False) -> str:
    """The app's path, still percent-encoded. With `absolute` it starts with the page's own route."""
    return _use("use_path", "usePath", absolute)


def use_url_components() -> SplitResult:
    """The parts of the URL, with the absolute path."""
    from urllib.parse import SplitResult

    return SplitResult(**from_js(_use("use_url_components", "useUrlComponents")))


def use_query_params() -> dict[str, list[str]]:
    """All the values of each query parameter."""
    return from_js(_use("use_query_params", "useQueryParams"))


def use_query_param(key: str, default: Any = None) -> Any:
    """The last value of a query parameter, or all of them if the default is a list."""
    values = from_js(_use("use_query_param", "useQueryParam", key, []))
    if not values:
        return default
    return values if isinstance(default, (list, tuple)) else values[-1]


def use_set_query_param(key: str) -> Callable[..., None]:
    """A function of `(value=None, replace=True)` that sets one query parameter, or with None removes it."""
    js_setter = _use("use_set_query_param", "useSetQueryParam", key)

    def set_query_param(value: str | Sequence[str] | None = None, replace: bool = True) -> None:
        spelled_call(js_setter, "", value, replace)

    return memoize("use_set_query_param", lambda: set_query_param, [key])


class Navigate(Protocol):
    def __call__(
        self,
        path: str | None = None,
        query_params: str | QueryParams | None = None,
        fragment: str | None = None,
        replace: bool | None = None,
    ) -> None: ...


def use_navigate() -> Navigate:
    """A function that goes to a path of the app. Without `replace=True` it adds to the history, so Back returns."""
    js_navigate = _use("use_navigate", "useNavigate")

    def navigate(
        path: str | None = None,
        query_params: str | QueryParams | None = None,
        fragment: str | None = None,
        replace: bool | None = None,
    ) -> None:
        spelled_call(js_navigate, "", options(path=path, query_params=query_params, fragment=fragment, replace=replace))

    return memoize("use_navigate", lambda: navigate)
