# A protective device: its failure shows only when it is checked.
# The figures are invented.
name: Low oil pressure relay
model: hidden
usage: 450 km/day
life: {law: weibull, b10: 150000 km, shape: 1.5}
service_cost: 400         # the check
repair_cost: 2500
hidden_cost: 900 per 1000 km    # running unprotected: the chance of the damage, times its cost
current_period: 100000 km
