"""Short messages over a panel."""

from collections.abc import Mapping
from typing import Any, Literal

from tickpad._runtime.calls import options
from tickpad._runtime.native import Js, api, native
from tickpad._runtime.spelling import spelled_call

from ._handlers import acting_panel, handler
from .types import Handler


def show_toast(panel: Js, message: object, settings: Mapping[str, Any]) -> None:
    given = {name: handler(value) if callable(value) else value for name, value in settings.items()}
    spelled_call(native, "actInPanel", panel, api.ui.toast, message, options(**given))


def toast(
    message: str,
    *,
    variant: Literal["neutral", "positive", "negative", "info"] = "neutral",
    action_label: str | None = None,
    should_close_on_action: bool | None = None,
    on_action: Handler | None = None,
    on_close: Handler | None = None,
    timeout: float | None = None,
) -> None:
    """Shows a message over the panel whose render, effect or handler calls it. `timeout` is in milliseconds."""
    settings = locals()
    if (panel := acting_panel()) is None:
        raise RuntimeError(
            "ui.toast can be called only in a render, an effect or a handler. In a listener or a thread, pass a "
            "function that calls it to the queue of ui.use_render_queue()."
        )
    show_toast(panel, settings.pop("message"), settings)
