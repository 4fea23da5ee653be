"""What `wear` and `life: {wear: FILE}` share: their keys, the study of the measurements, and its warnings."""
