# A subsystem in which two fans share one supply.
# The figures are invented.
name: Cooling
mission: 25000 km
target: 0.95
elements:
  water_pump: {life: {law: weibull, scale: 800000 km, shape: 2}, age: 300000 km}
  supply: {failure_rate: 0.4 per 1e6 km}
  front_fan: {mtbf: 300000 km}
  rear_fan: {mtbf: 300000 km}
structure:
  series:
    - water_pump
    - paths: [[supply, front_fan], [supply, rear_fan]]    # a name used twice is one element
