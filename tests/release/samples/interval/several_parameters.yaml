# Several parameters, serviced together on one period.
# The figures are invented.
name: Fuel equipment
usage: 450 km/day
min_availability: 0.98
current_period: 15000 km
parameters:
  - name: Injection timing
    life: {law: normal, mean: 70000 km, sd: 20000 km}
    service_time: 8 h
    repair_time: 4 days
  - name: Nozzle pressure
    model: minimal-repair
    life: {law: gamma, scale: 15000 km, shape: 3}
    service_time: 10 h
    repair_time: 3 days
