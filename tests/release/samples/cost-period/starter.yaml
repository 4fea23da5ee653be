# The age model: replace at a set age, or on failure.
# The figures are invented. Put in your own and run: locotool cost-period FILE
name: Water pump
usage: 450 km/day         # optional: gives the saving for a year
life: {law: weibull, scale: 260000 km, shape: 2.8}    # locotool fit finds this from records
service_cost: 9000        # a planned replacement
repair_cost: 64000        # a failure on the line, with all that it brings
current_period: 200000 km # today's practice, to compare with
horizon: 1000000 km       # optional: gives the total cost over this run
