"""`getpass` has no terminal to ask in."""

import getpass

from .refusals import NO_INPUT
from .replacing import refuse

refuse(getpass, "getpass", NO_INPUT)
