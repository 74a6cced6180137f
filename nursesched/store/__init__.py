"""What a workspace keeps: its DuckDB database and its posted versions."""
