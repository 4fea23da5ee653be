# A subsystem with a cross-connection, written as a network.
# The figures are invented.
name: Compressed air
mission: 25000 km
target: 0.98
elements:
  compressor_a: {mtbf: 250000 km}
  compressor_b: {mtbf: 250000 km}
  cross_pipe: {mtbf: 2000000 km}
  dryer_a: {mtbf: 400000 km}
  dryer_b: {mtbf: 400000 km}
structure:
  network:
    from: intake
    to: brakes
    links:                # node, node, and the element that joins them
      - [intake, tank_a, compressor_a]
      - [intake, tank_b, compressor_b]
      - [tank_a, tank_b, cross_pipe]
      - [tank_a, brakes, dryer_a]
      - [tank_b, brakes, dryer_b]
