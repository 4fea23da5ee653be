"""`flow`: how often the fleet fails, and whether it is getting worse."""
