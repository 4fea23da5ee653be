# Wheelsets with two parameters and some turnings: how many to plan the lathe for.
# The table, wheelsets.csv, and the limits are invented. Take the limits from your own rules.
name: Wheelsets
measurements: wheelsets.csv
limit: {flange: 25, tread: 7}
horizon: 50000 km
