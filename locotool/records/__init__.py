"""What a depot keeps: a table in, frozen and checked arrays out. Each module has its own column names."""
