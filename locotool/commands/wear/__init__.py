"""`wear`: what reaches its limit before the next repair."""
