"""Physics on SI floats. Nothing here knows of units, text or the page."""
