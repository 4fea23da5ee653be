# A protective device: its failure shows only when it is checked.
# The figures are invented.
name: Overspeed trip
model: hidden
usage: 450 km/day
life: {law: weibull, mean: 900000 km, shape: 1.3}
service_time: 2 h         # the check
repair_time: 8 h
min_availability: 0.99    # the share of running in which the device must work
current_period: 100000 km
