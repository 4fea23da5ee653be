# The periods of all levels, and the level of each job.
# The figures are invented. Put in your own and run: locotool cycle FILE
name: Diesel locomotive
usage: 450 km/day
fleet: 24                 # optional: gives the programme for a year
downtime_cost: 900        # of one clock hour out of traffic
step: 1000 km             # every period is a multiple of this

# The lightest first. A visit's cost and time leave out the jobs below.
# resource is the longest period that the rules allow.
levels:
  - {name: ТО-3, cost: 6000, time: 12 h, current_period: 10000 km, resource: 15000 km}
  - {name: ПР-1, cost: 21000, time: 36 h, current_period: 50000 km, resource: 75000 km}
  - {name: ПР-3, cost: 240000, time: 6 days, current_period: 300000 km, resource: 360000 km}

jobs:
  - name: Fuel filters
    life: {law: weibull, scale: 45000 km, shape: 3}
    count: 4              # such parts on a locomotive
    service_cost: 1800    # of the job, for all its parts
    service_time: 1 h
    repair_cost: 2500     # of one failure
    repair_time: 6 h
    current_level: ТО-3
  - name: Nozzles
    life: {law: weibull, scale: 210000 km, shape: 2.6}
    count: 32
    model: block          # a failed part is replaced by a new one
    service_cost: 9000
    service_time: 4 h
    repair_cost: 4000
    repair_time: 5 h
    current_level: ПР-1
  - name: Water pump
    life: {law: weibull, scale: 260000 km, shape: 2.8}
    model: block
    service_cost: 9000
    repair_cost: 64000
    repair_time: 20 h
    current_level: ПР-3
  - name: Brushes
    life: {law: normal, mean: 95000 km, sd: 18000 km}
    min_reliability: 0.95 # at least this share must last out the period
    service_cost: 5200
    current_level: ПР-1
  - name: Wheel turning
    resource: 400000 km   # its longest period
    from_level: ПР-1      # the lightest level at which it can be done
    service_cost: 15000
    current_level: ПР-3
