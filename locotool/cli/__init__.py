"""Options, batches and exit codes. No mathematics."""
