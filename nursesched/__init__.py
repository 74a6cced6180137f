"""Six-week part-time nurse schedules for long-term care homes."""

import os
from pathlib import Path

__version__ = "0.2.0"

# In a clone, flows/, sql/ and templates/ lie beside this folder. Python prefers the clone to an installed package
# when it is started there, as `prefect deploy` is, so the clone has to be whole by itself.
if not (Path(__file__).parent / "flows").is_dir():
    __path__.append(str(Path(__file__).parents[1]))

# This is staff data. The libraries read these when first imported, so they are set before any is.
for _name, _value in {
    "DO_NOT_TRACK": "1",
    "GX_ANALYTICS_ENABLED": "false",
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "PREFECT_TELEMETRY_ENABLE_RESOURCE_METRICS": "false",
}.items():
    os.environ.setdefault(_name, _value)
