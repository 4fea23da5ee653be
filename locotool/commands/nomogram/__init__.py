"""`nomogram`: the stock chart for a store with no computer."""
