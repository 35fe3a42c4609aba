"""HTTP requests, with the everyday part of the interface of `requests`. It is Tickpad's own, not the real package.

A request goes through the host's `fetch`, so in a browser the server must allow it (CORS). The whole answer is read
before a call returns. Cookies, proxies and certificates are the host's.
"""

from . import auth, exceptions
from .exceptions import (
    ConnectionError,
    ConnectTimeout,
    HTTPError,
    JSONDecodeError,
    ReadTimeout,
    RequestException,
    Timeout,
    TooManyRedirects,
)
from .models import Response
from .sessions import Session

__all__ = [
    "ConnectTimeout",
    "ConnectionError",
    "HTTPError",
    "JSONDecodeError",
    "ReadTimeout",
    "RequestException",
    "Response",
    "Session",
    "Timeout",
    "TooManyRedirects",
    "auth",
    "codes",
    "delete",
    "exceptions",
    "get",
    "head",
    "options",
    "patch",
    "post",
    "put",
    "request",
    "session",
]

__version__ = "0+tickpad"


class _Codes:
    """Statuses by name, as in `codes.ok` and `codes.not_found`."""

    def __getattr__(self, name: str) -> int:
        from http import HTTPStatus

        return getattr(HTTPStatus, name.upper()).value


codes = _Codes()
session = Session

# A session keeps nothing from one request to the next, so one that nothing can change serves these.
_plain = Session()
request, get, head, options = _plain.request, _plain.get, _plain.head, _plain.options
post, put, patch, delete = _plain.post, _plain.put, _plain.patch, _plain.delete
