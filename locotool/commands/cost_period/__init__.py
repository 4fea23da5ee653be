"""`cost-period`: how often to service, to spend least."""
