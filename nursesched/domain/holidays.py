"""Public holidays."""

from datetime import date
from functools import cache

from nursesched.domain.cycle import Cycle


@cache
def public_holidays(region: str, cycle: Cycle) -> dict[date, str]:
    """The cycle's holidays in a region such as 'CA-ON'. Raises NotImplementedError for an unknown region."""
    if not region:
        return {}
    import holidays  # Slow to import, and most commands never need it.

    country, _, subdivision = region.upper().partition("-")
    known = holidays.country_holidays(country, subdiv=subdivision or None)
    # Left alone, the names follow LANG, and the same schedule would print differently for each operator.
    english = sorted(language for language in known.supported_languages if language.startswith("en"))
    language = known.default_language if known.default_language in english or not english else english[-1]
    calendar = holidays.country_holidays(country, subdiv=subdivision or None, language=language)
    return {day: calendar[day] for day in cycle.dates if day in calendar}
