# With no costs, the cycle that keeps locomotives longest in traffic.
# The figures are invented. Put in your own and run: locotool cycle FILE
name: Shunter
usage: 20 h/day
fleet: 9
step: 100 h
levels:
  - {name: ТО-3, time: 8 h, current_period: 600 h, resource: 1000 h}
  - {name: ПР-1, time: 36 h, current_period: 4200 h, resource: 6000 h}
  - {name: ПР-2, time: 4 days, current_period: 8400 h, resource: 12000 h}
jobs:
  - name: Oil filters
    life: {law: weibull, scale: 2100 h, shape: 3}
    count: 2
    service_time: 1 h
    repair_time: 6 h
    current_level: ТО-3
  - name: Fuel pumps
    life: {law: weibull, b10: 6500 h, shape: 2.5}
    count: 6
    service_time: 6 h
    repair_time: 14 h
    current_level: ПР-1
  - {name: Compressor, resource: 12000 h, service_time: 10 h, current_level: ПР-2}
