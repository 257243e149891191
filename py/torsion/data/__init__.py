"""Reference data, each figure with its source."""
