"""`socket` can be imported, as libraries do that, but not used."""

import socket

from .refusals import NO_SOCKETS
from .replacing import refuse

refuse(socket.socket, "__init__", NO_SOCKETS)
refuse(socket, "create_connection getaddrinfo", NO_SOCKETS)
