# A subsystem that can run with one motor cut out.
# The figures are invented.
name: Traction
mission: 25000 km
target: 0.92
elements:
  generator: {mtbf: 1500000 km}
  rectifier: {mtbf: 900000 km}
  reverser: {failure_rate: 0.7 per 1e6 km}
  motor: {life: {law: lognormal, median: 900000 km, sigma: 0.8}, age: 400000 km, count: 6}
structure:
  series: [generator, rectifier, reverser, {at_least: 5, of: [motor]}]
