"""The flow of failures in a fleet whose locomotives are repaired and run on."""
