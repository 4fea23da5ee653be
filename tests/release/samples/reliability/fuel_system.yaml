# Worked example: five elements in series, two of them duplicated.
# The figures are invented, and easy to check by hand: R = 0.43092, and 0.6722352 after.
name: Fuel system
elements:                 # with no structure given, they are in series
  feed_pump: 0.8
  coarse_filter: 0.7
  fine_filter: 0.9
  injection_pump: 0.95
  injectors: 0.9
duplicate: [coarse_filter, feed_pump]
