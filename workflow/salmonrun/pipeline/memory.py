"""Memory settings for a command or a workflow. `salmonrun.api` leaves its caller's alone."""

import atexit
import gc

LARGE = 2**24  # bytes


def favour_speed() -> None:
    """Spend less time on tidying memory."""
    gc.set_threshold(500_000)  # collecting as the libraries load is a fifth of a short command
    atexit.register(gc.freeze)  # nor need they be collected on the way out
    # Once glibc has freed a block this large, it keeps smaller ones for reuse. Until then it
    # returns each temporary array to the system, which takes a third of a bootstrap's time.
    bytes(LARGE)
