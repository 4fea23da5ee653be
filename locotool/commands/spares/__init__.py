"""`spares`: how many of each part to hold, and what to order today."""
