"""A request and its answer."""

import datetime
import json
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from tickpad._stdlib.http import Answer, without_secrets

from .exceptions import HTTPError, JSONDecodeError
from .structures import CaseInsensitiveDict


@dataclass(repr=False)
class PreparedRequest:
    """What is sent."""

    method: str
    url: str
    headers: CaseInsensitiveDict
    body: bytes | None


class Response:
    """A server's whole answer."""

    def __init__(self, answer: Answer, request: PreparedRequest, elapsed: datetime.timedelta) -> None:
        self.status_code, self.reason, self.url, self.content = answer.status, answer.reason, answer.url, answer.body
        self.headers = CaseInsensitiveDict(answer.headers)
        self.request, self.elapsed = request, elapsed
        charset = re.search(r'charset="?([\w-]+)', self.headers.get("content-type", ""), re.IGNORECASE)
        self.encoding: str | None = charset and charset[1]

    @property
    def ok(self) -> bool:
        """Whether the status is under 400."""
        return self.status_code < 400

    @property
    def text(self) -> str:
        """The body, in its `encoding` or else in UTF-8."""
        return self.content.decode(self.encoding or "utf-8", "replace")

    def json(self, **kwargs: Any) -> Any:
        """The body, parsed."""
        try:
            return json.loads(self.text.removeprefix("\ufeff"), **kwargs)
        except json.JSONDecodeError as error:
            raise JSONDecodeError(error.msg, error.doc, error.pos) from None

    def raise_for_status(self) -> None:
        """Raises `HTTPError` unless it is `ok`."""
        if not self.ok:
            side = "Client" if self.status_code < 500 else "Server"
            message = f"{self.status_code} {side} Error: {self.reason} for url: {without_secrets(self.url)}"
            raise HTTPError(message, response=self)

    def iter_content(self, chunk_size: int | None = 1, decode_unicode: bool = False) -> Iterator[Any]:
        """The body in pieces."""
        whole = self.text if decode_unicode else self.content
        size = chunk_size or len(whole) or 1
        return (whole[start : start + size] for start in range(0, len(whole), size))

    def iter_lines(self, chunk_size: int = 512, decode_unicode: bool = False, delimiter: Any = None) -> Iterator[Any]:
        """The lines of the body."""
        whole: Any = self.text if decode_unicode else self.content
        return iter(whole.splitlines() if delimiter is None else whole.split(delimiter))

    def close(self) -> None:
        """The connection has ended already."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __bool__(self) -> bool:
        return self.ok

    def __repr__(self) -> str:
        return f"<Response [{self.status_code}]>"
