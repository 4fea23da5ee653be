# Demand from a store ledger, with a replay of the last year.
# The figures are invented. It reads parts.csv and issues.csv, which lie beside it.
name: Consumables store
parts: parts.csv          # prices, what is owned, lead times
history: issues.csv       # a row for each issue: part, date, quantity
horizon: 3 months
risk: 5%
backtest: 4               # how often would the last four windows have run short?
