"""`cycle`: the periods of all service levels at once, and the level of each job."""
