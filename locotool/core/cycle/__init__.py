"""The service cycle: nested periods for the levels, and a level for each job."""
