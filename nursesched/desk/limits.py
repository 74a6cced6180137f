"""What the desk takes, and for how long."""

import threading
import time
from collections import Counter

BODY_BYTES = 100_000  # The largest form, of 12 weeks and 12 shifts with long names, is half of that.
BODY_SECONDS = 30
MAILED_LINK_MINUTES = 30
PRINTED_LINK_HOURS = 24
SIGN_IN_DAYS = 14
ATTEMPT_MINUTES = 15
ATTEMPTS_OF_AN_ADDRESS = 5
ATTEMPTS_OF_A_CLIENT = 60  # A whole home may share one network address.


class Attempts:
    """Counts within one period, and then starts afresh, so it never grows large."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._since, self._lock = time.monotonic(), threading.Lock()

    def allow(self, who: str, most: int) -> bool:
        with self._lock:
            if time.monotonic() - self._since > 60 * ATTEMPT_MINUTES:
                self._counts, self._since = Counter(), time.monotonic()
            self._counts[who] += 1
            return self._counts[who] <= most
