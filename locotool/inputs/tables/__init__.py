"""From a file to checked columns: a module for each format, then a module for each stage."""
