"""Settings of the whole server process, for many users on few cores."""

import gc
import sys
from functools import cache

import threadpoolctl


@cache
def prepare_process() -> None:
    # The matrices are small, and idle BLAS threads spin on a core that another user needs.
    threadpoolctl.threadpool_limits(1)
    # A run gives up the interpreter at every element it sends, and each time waits this long behind a heavy job.
    sys.setswitchinterval(0.0005)
    # Full collections would otherwise walk every imported module, and stall everyone while they do.
    gc.collect()
    gc.freeze()
