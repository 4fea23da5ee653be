"""How many to hold, and what to buy first."""
