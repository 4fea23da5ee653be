"""`interval`: how often to service, to keep locomotives in traffic."""
