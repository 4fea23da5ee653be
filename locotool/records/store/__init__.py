"""What a store keeps: the parts, their stock and their issues. Start at `inventory.py`."""
