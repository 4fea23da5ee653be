# The age model: a service or a failure makes the part as new.
# The figures are invented. Put in your own and run: locotool interval FILE
name: Turbocharger
usage: 450 km/day         # links the kilometres to the hours in the depot
life: {law: weibull, scale: 120000 km, shape: 2.6}    # locotool fit finds this from records
service_time: 24 h        # out of traffic for a planned service
repair_time: 12 days      # and for a failure
min_availability: 0.99    # floor for time in traffic, planned service aside
current_period: 25000 km  # today's practice, to compare with
