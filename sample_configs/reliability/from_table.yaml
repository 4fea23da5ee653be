# Elements from a table, with repair times: availability, and stops in a year.
# The figures are invented.
name: Locomotive from a table
mission: 10000 km
usage: 450 km/day         # turns running into time
elements: elements.csv    # a row for each element; all stand in series
