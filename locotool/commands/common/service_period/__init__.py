"""What `interval` and `cost-period` share: the choice of a model, the doubts of a period, and the words for it."""
