# Each subsystem of a journal of repairs as an element, with its measured rate.
# The figures are invented.
name: Locomotive from its journal
mission: 5000 km
usage: 450 km/day         # turns running into time
elements:
  flow: ../flow/failures.csv
