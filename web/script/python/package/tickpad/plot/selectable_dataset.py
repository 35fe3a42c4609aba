"""Charts that follow a filter of the page, which Tickpad has as components instead."""

from typing import NoReturn

from tickpad.dherror import DHError

__all__ = ["one_click"]


def one_click(t: object, by: object = None, require_all_filters: bool = False) -> NoReturn:
    """It always raises, and says what to use."""
    raise DHError(
        "Tickpad's charts have no one_click. In a ui.component, keep the choice of a ui.picker in state, and plot "
        "t.where(...) of it."
    )
