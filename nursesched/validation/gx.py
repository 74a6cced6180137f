"""Great Expectations, imported as cheaply as it can be."""

import gc

# The import makes a million objects that live for good. Left alone, the collector spends a second
# going over them meanwhile, and goes over them again each time that a large table is read.
gc.disable()
try:
    from great_expectations import ExpectationSuite, expectations, get_context
    from great_expectations.data_context.types import base as config
    from great_expectations.expectations.row_conditions import Column
finally:
    gc.freeze()
    gc.enable()

__all__ = ["Column", "ExpectationSuite", "config", "expectations", "get_context"]
