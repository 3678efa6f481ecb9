"""A result to text, JSON, CI formats and reports."""
