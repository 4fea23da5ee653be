# Minimal repair, straight from a failure log.
# It reads the invented log of the flow samples.
name: Fleet overhaul
unit: km
life: {flow: ../flow/failures.csv}    # the log's power law; minimal repair is then the default
service_cost: 300000
repair_cost: 45000
current_period: 200000
