# A whole locomotive, assembled from the files in subsystems/.
# The figures are invented. To score the subsystems one by one, give the command that folder.
name: Diesel locomotive
mission: 25000 km
target: 0.75
elements:
  crankshaft: {mtbf: 6000000 km}
blocks:                   # a file's elements appear as fuel.feed_pump and so on
  fuel: {file: subsystems/fuel.yaml}
  cooling: {file: subsystems/cooling.yaml}
  traction: {file: subsystems/traction.yaml}
  air: {file: subsystems/air.yaml}
  diesel: {series: [crankshaft, fuel, cooling]}
structure:
  series: [diesel, traction, air]
