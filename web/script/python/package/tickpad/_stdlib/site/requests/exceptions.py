"""Why a request failed."""

import json
from typing import Any


class RequestException(OSError):
    """Any failure of a request. `response` is the answer, if there was one."""

    def __init__(self, *args: object, response: Any = None) -> None:
        super().__init__(*args)
        self.response = response


class HTTPError(RequestException):
    """The status is 400 or more."""


class ConnectionError(RequestException):
    """The server is out of reach, or does not allow the request."""


class SSLError(ConnectionError):
    """For scripts that catch it. The host tells such a failure from no other `ConnectionError`."""


class TooManyRedirects(RequestException):
    """For scripts that catch it. The host tells such a failure from no other `ConnectionError`."""


class Timeout(RequestException):
    """The server was silent for too long."""


class ReadTimeout(Timeout):
    """Every timeout is raised as this one."""


class ConnectTimeout(ConnectionError, Timeout):
    """For scripts that catch it. The host does not tell when it has connected."""


class InvalidURL(RequestException, ValueError):
    """The request cannot be made as it is."""


MissingSchema = InvalidSchema = InvalidURL


class JSONDecodeError(RequestException, json.JSONDecodeError):
    """The answer is not JSON."""

    def __init__(self, message: str, text: str, position: int) -> None:
        json.JSONDecodeError.__init__(self, message, text, position)
        self.response = None
