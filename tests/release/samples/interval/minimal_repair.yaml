# Minimal repair: a repair mends the fault, and only a service renews.
# The figures are invented.
name: Diesel, between overhauls
model: minimal-repair
usage: 450 km/day
life: {law: weibull, scale: 45000 km, shape: 1.9}
service_time: 5 days
repair_time: 40 h
min_utilisation: 0.94
service_cost: 260000      # with both costs, the cheapest admissible period is chosen
repair_cost: 48000
current_period: 50000 km
