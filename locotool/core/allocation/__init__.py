"""Share money among independent items, exactly. Spare parts and modernisation plans both use it."""
