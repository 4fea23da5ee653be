# Worked example: the table model, which compares listed periods.
# The figures are invented, and easy to check by hand: the optimum is 600 h, at 0.9639.
name: Four service tactics
unit: h
resource: 1000            # at this period there is no service in between
service_time: 10
repair_time: 50
variants:                 # failure_probability: of a failure within the period
  - {period: 1000, failure_probability: 0.575}
  - {period: 800, failure_probability: 0.38}
  - {period: 600, failure_probability: 0.2}
  - {period: 500, failure_probability: 0.17, service_time: 20}
