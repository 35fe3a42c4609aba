"""`multiprocessing` can be imported, as libraries do that, but not used."""

import multiprocessing
import multiprocessing.context
import multiprocessing.process

from .refusals import NO_PROCESSES
from .replacing import refuse

refuse(multiprocessing.process.BaseProcess, "start", NO_PROCESSES)
for _owner in (multiprocessing, multiprocessing.context.BaseContext):
    refuse(_owner, "Pool Manager Pipe Queue JoinableQueue SimpleQueue Lock RLock Event Value Array", NO_PROCESSES)
