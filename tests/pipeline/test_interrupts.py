import signal
from contextlib import suppress

import pytest

from nursesched.runner.interrupts import keeping_interrupts


def swallows():
    with suppress(KeyboardInterrupt):
        signal.raise_signal(signal.SIGINT)


def wraps():
    swallows()
    raise ValueError


@pytest.mark.parametrize("library", [swallows, wraps])
def test_no_library_can_hide_an_interrupt(library):
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt), keeping_interrupts():
            library()
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler
    finally:
        signal.signal(signal.SIGINT, inherited)
