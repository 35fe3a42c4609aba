"""Ways to sign a request. Any function that changes a request's `headers` and returns it is one."""

import base64
from typing import Any


class AuthBase:
    """A base for such a function."""


class HTTPBasicAuth(AuthBase):
    """A user's name and password. A pair of them means the same."""

    def __init__(self, username: str, password: str) -> None:
        self.username, self.password = username, password

    def __call__(self, request: Any) -> Any:
        token = base64.b64encode(f"{self.username}:{self.password}".encode()).decode()
        request.headers["Authorization"] = f"Basic {token}"
        return request
