# A set of parts that are replaced together, and fail one by one.
# The figures are invented.
name: Traction motor brushes
model: block
usage: 450 km/day
count: 36
life: {law: weibull, mean: 140000 km, shape: 3.5}    # of one brush
service_cost: 14000       # the whole set
repair_cost: 3000         # one failure, with the new brush
min_reliability: 0.9      # this share of brushes must reach the service
resource: [100000 km, 6 months]    # whichever comes first
current_period: 80000 km
