"""A spec to one immutable result: metrics, blocks, phases, and the steps that led to them."""
