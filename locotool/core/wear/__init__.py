"""Measured wear: what to trust, the fleet that the items are drawn from, and the way of each to its limit."""
