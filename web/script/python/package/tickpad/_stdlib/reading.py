"""The bytes of a file of the host's, or at a URL."""

from .files import fetch
from .http import Failure, send, without_secrets


def is_url(path: str) -> bool:
    return path.lower().startswith(("http://", "https://", "data:", "blob:"))


async def bytes_at(path: str) -> bytes:
    if not is_url(path):
        await fetch(path)
        with open(path, "rb") as file:
            return file.read()
    answer = await send("GET", path)
    if isinstance(answer, Failure):
        raise OSError(answer.message)
    if answer.status >= 400:
        raise OSError(f"Cannot fetch {without_secrets(path)}: the server answered {answer.status} {answer.reason}.")
    return answer.body
