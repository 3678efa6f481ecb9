"""Format version 1. Each quantity is an SI float that remembers how it was typed."""
