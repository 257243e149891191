"""Results as HTML and SVG strings. Runs on any Python."""
