# From a table of lives to a period, in one command.
# It reads the invented table of the fit samples.
name: Injector nozzles
usage: 450 km/day
life: {fit: ../fit/lives.csv}    # the best law; add law: weibull to choose
service_cost: 1200
repair_cost: 9000
current_period: 150000 km
