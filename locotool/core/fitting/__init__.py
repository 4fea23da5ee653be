"""Life laws from records of failed and running parts."""
