"""Business calendars. A calendar's methods are those that it has in formulas, in camelCase or in snake_case."""

from typing import Any

from ._runtime.calls import call
from ._runtime.native import api
from ._runtime.tasks import blocking, wait_for
from ._runtime.values import from_js, listed

__all__ = ["add_calendar", "calendar", "calendar_name", "calendar_names", "remove_calendar", "set_calendar"]


def calendar(name: str | None = None) -> Any:
    """The calendar of that name, or the default one."""
    return from_js(call(api, "calendar", *listed(name)))


def calendar_name() -> str:
    """The name of the default calendar."""
    return call(api, "calendarName")


def calendar_names() -> list[str]:
    """The names of all calendars."""
    return from_js(call(api, "calendarNames"))


def set_calendar(name: str) -> None:
    """Makes a calendar the default one."""
    call(api, "setCalendar", name)


@blocking
async def add_calendar(cal: Any) -> None:
    """Adds a calendar, the definition of one as a dict, or the one in a file of that name."""
    await wait_for(call(api, "addCalendarFromFile" if isinstance(cal, str) else "addCalendar", cal))


def remove_calendar(name: str) -> None:
    """Removes a calendar."""
    call(api, "removeCalendar", name)
