# Two like sections, a cold spare, and a cause that takes out both diesels.
# The figures are invented.
name: Two-section locomotive
mission: 10000 km
elements:
  diesel: {mtbf: 120000 km}
  generator: {mtbf: 900000 km}
  fuel_pump: {mtbf: 150000 km, standby: 1, switch: 0.98}    # a spare is switched in
  compressor: {mtbf: 400000 km, duty: 0.3}    # it runs for 30 % of the way
  controller: {mtbf: 2000000 km}
blocks:
  section:
    series: [diesel, generator, fuel_pump, compressor]
    count: 2              # each section has elements of its own
structure:
  series: [controller, {parallel: [section]}]    # one section brings the train in
common_causes:
  - {name: dirty fuel, elements: [diesel], share: 0.1}    # a tenth of their failures
twin_share: 0.1           # the same between an element and a twin bought for it
cut_sets: 4
