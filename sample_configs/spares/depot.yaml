# A depot's real mix under a budget: pieces, oil, and a motor that is repaired.
# The figures are invented. It reads depot_parts.csv and depot_issues.csv, which lie beside it.
name: Diesel depot, first quarter
parts: depot_parts.csv    # what is critical, planned and owned; the motor's shop has two benches
history: depot_issues.csv
replaced: {F-210: F-215}  # this filter got a new code
fleet: 24
usage: 450 km/day
horizon: 1 quarter
risk: 5%
budget: 1370000           # the critical parts come first
