# Lives from the dates of installation and removal, by failure mode.
# The table, removals.csv, is invented.
name: Fuel pump motors
lives: removals.csv
to: 2025-12-31            # the last day of the records, for parts not yet removed
usage: 400 km/day         # turns the days into kilometres
law: weibull
horizon: 6 months
# To fit one mode alone, add "mode: bearing".
