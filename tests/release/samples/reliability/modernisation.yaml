# The best mix of upgrades and copies for a budget.
# The figures are invented. Without the budget, it finds the cheapest plan that meets the target.
name: Fuel system modernisation
target: 0.8
budget: 60000
max_copies: 2             # of any one element
elements:                 # cost: of one more copy of the present kind
  feed_pump: {reliability: 0.8, cost: 14000}
  coarse_filter:
    reliability: 0.7
    cost: 4500
    upgrades:             # cost: of each copy of the new kind
      - {name: self-cleaning, reliability: 0.93, cost: 11000}
  fine_filter: {reliability: 0.9, cost: 6000}
  injection_pump: {reliability: 0.95, cost: 52000}
  injectors:
    reliability: 0.9
    max_copies: 1         # there is no room for a second set
    upgrades:
      - {name: hardened nozzles, reliability: 0.96, cost: 21000}
      - {name: electronic, reliability: 0.985, cost: 48000}
