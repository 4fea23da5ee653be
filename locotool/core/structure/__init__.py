"""Systems of elements: their exact reliability, and what to do about it."""
