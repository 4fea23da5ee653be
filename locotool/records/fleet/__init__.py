"""What a depot keeps about its fleet: the journal, the roster and the mileage sheet. Start at `log.py`."""
