"""Great Expectations, imported as cheaply as it can be."""

from nursesched.runner.garbage_collector import not_collecting

# The import makes a million objects. Left alone, the collector spends a second going over them meanwhile, and goes
# over them again each time that a large table is read.
with not_collecting(for_good=True):
    from great_expectations import ExpectationSuite, expectations, get_context
    from great_expectations.data_context.types import base as config
    from great_expectations.expectations.row_conditions import Column

__all__ = ["Column", "ExpectationSuite", "config", "expectations", "get_context"]
