# One system: its weak element, and what a twin would add.
# The figures are invented. Put in your own and run: locotool reliability FILE
name: Lubrication system
mission: 50000 km         # the run to get through, such as between two repairs
target: 0.85              # the reliability required over it

elements:
  main_pump: {mtbf: 900000 km}
  standby_pump: {mtbf: 600000 km}
  pressure_relay: {failure_rate: 0.8 per 1e6 km}
  filter: {failure_rate: 1.5 per 1e6 km, count: 4}    # four alike
  cooler:
    life: {law: weibull, scale: 900000 km, shape: 2.2}
    age: 600000 km        # it is not new
  # A plain number will do too: the chance of getting through, as in "hose: 0.99".

blocks:                   # named parts of the structure
  pumping: {parallel: [main_pump, standby_pump]}      # either is enough
  filtering: {at_least: 3, of: [filter]}              # three of the four must work

structure:
  series: [pumping, filtering, cooler, pressure_relay]    # all are needed

cut_sets: 3               # list the likeliest ways to fail
