# The block model: replace on the calendar, whatever failed in between.
# The figures are invented.
name: Radiator hoses
model: block
life: {law: gamma, scale: 5 months, shape: 6}
service_cost: 700
repair_cost: 9500
resource: 2 years         # the longest that the rules allow
current_period: 18 months
