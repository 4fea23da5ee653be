# A subsystem: series, parallel and voting groups.
# The figures are invented.
name: Fuel
mission: 25000 km
target: 0.95
elements:
  feed_pump: {mtbf: 500000 km}
  electric_pump: {mtbf: 350000 km}
  coarse_filter: {failure_rate: 1.6 per 1e6 km}
  fine_filter: {failure_rate: 1.1 per 1e6 km}
  injector: {failure_rate: 1.2 per 1e6 km, count: 16}
structure:
  series:
    - parallel: [feed_pump, electric_pump]
    - coarse_filter
    - fine_filter
    - {at_least: 14, of: [injector]}    # the diesel runs with two cylinders cut out
