"""What the page holds and how it answers edits, free of any browser interface."""
