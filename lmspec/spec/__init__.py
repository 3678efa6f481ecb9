"""Bytes to a YAML tree with positions to pydantic models."""
