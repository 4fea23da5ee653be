# A cycle of four levels, with its jobs in a table.
# The figures are invented. Put in your own and run: locotool cycle FILE
name: Freight locomotive
usage: 520 km/day
fleet: 40
downtime_cost: 1100
step: 1000 km
levels:
  - {name: ТО-3, cost: 7000, time: 12 h, current_period: 10000 km, resource: 18000 km}
  - {name: ПР-1, cost: 24000, time: 36 h, current_period: 50000 km, resource: 75000 km}
  - {name: ПР-2, cost: 95000, time: 4 days, current_period: 150000 km, resource: 240000 km}
  - {name: ПР-3, cost: 260000, time: 6 days, current_period: 300000 km, resource: 480000 km}
jobs: jobs.csv
