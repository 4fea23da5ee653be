# A table of lives, many of them still running.
# The table, lives.csv, is invented.
name: Injector nozzles
lives: lives.csv
horizon: 40000 km
