"""Tables of lives, as ages or as the dates of fitting and removal. Start at `lives.py`."""
