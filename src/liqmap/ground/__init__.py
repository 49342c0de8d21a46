"""The ground as tables, and what is assumed where a log is silent."""
