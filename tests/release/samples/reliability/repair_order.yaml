# The order in which one crew should restore three failed elements.
# The figures are invented.
name: Control power
elements:
  battery: {reliability: 0.95, repair_time: 6 h}
  generator: {reliability: 0.9, repair_time: 14 h}
  regulator: {reliability: 0.92, repair_time: 2 h}
  main_breaker: {reliability: 0.98, repair_time: 1 h}
structure:
  series:
    - main_breaker
    - parallel: [battery, {series: [generator, regulator]}]
failed: [battery, regulator, main_breaker]
