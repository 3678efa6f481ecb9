"""Results to findings: requirements, design rules, and comparison with a base."""
