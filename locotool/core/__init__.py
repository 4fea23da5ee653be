"""The mathematics: numbers and arrays in, frozen results out. No files, units or screens."""
