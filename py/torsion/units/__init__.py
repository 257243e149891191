"""Text to SI, and SI to text."""
