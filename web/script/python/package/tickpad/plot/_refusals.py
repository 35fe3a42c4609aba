"""What the charts cannot draw is refused, and never left out in silence."""

from tickpad.dherror import DHError


def refuse(call: str, advice: str = "", **given: object) -> None:
    """Raises if any of these parameters has a value."""
    if names := [name for name, value in given.items() if value is not None]:
        raise DHError(f"{call} cannot take {' or '.join(names)}: Tickpad's charts lack that. {advice}".rstrip())
