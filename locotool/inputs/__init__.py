"""Files in, checked values out, each with the place it came from. Knows no command."""
