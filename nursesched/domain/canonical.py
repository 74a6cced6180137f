"""One spelling of any domain value as JSON, so that equal values have equal fingerprints."""

import hashlib
import json
from datetime import date


def _plain(value: object) -> object:
    if isinstance(value, frozenset | set):
        return sorted(value)
    if isinstance(value, date):
        return value.isoformat()
    if names := getattr(value, "__dataclass_fields__", None):
        # A field may hold 11 before it is stored and 11.0 after.
        fields = ((name, getattr(value, name)) for name in names)
        return {name: int(v) if isinstance(v, float) and v.is_integer() else v for name, v in fields}
    raise TypeError(f"no JSON form for {type(value).__name__}")


def to_json(value: object) -> str:
    return json.dumps(value, default=_plain, separators=(",", ":"), sort_keys=True)


def fingerprint(*values: object) -> str:
    return hashlib.sha256(to_json(values).encode()).hexdigest()[:16]
