"""A context manager as a decorator."""

import functools
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import cast

from .callbacks import check_callable
from .tasks import blocking
from .twins import pick, take, wait


def decorated[Function: Callable[..., object]](
    function: Function, manager: Callable[[], AbstractContextManager[object]]
) -> Function:
    """Each call is inside a `with` of its own, and can still block."""
    check_callable(function, "What is decorated")

    @functools.wraps(function)
    async def inside(*args: object, **kwargs: object) -> object:
        with manager():
            result = await wait(pick(function)(*args, **kwargs))
        return take(result)

    return cast(Function, blocking(inside))
