"""When to service: for the most time in traffic, or for the least money."""
