set enable_progress_bar = false;
attach '{path}' as workspace (type duckdb, read_only {read_only});
use workspace
