"""`reliability`: the weak element, and what to do about it."""
