# Brushes that wear down to a limit, measured at each service.
# The figures are invented. Put in your own and run: locotool wear FILE
name: Traction motor brushes
unit: km
limit: 25                 # the value at which an item is worn out
horizon: 30000            # the run to the next repair, from each last measurement
measurements:             # or the name of a table with these columns
  - {item: B1, at: 0, value: 64}
  - {item: B1, at: 25000, value: 56.5}
  - {item: B1, at: 52000, value: 47.5}
  - {item: B1, at: 76000, value: 40.5}
  - {item: B1, at: 101000, value: 32}
  - {item: B2, at: 0, value: 64}
  - {item: B2, at: 25000, value: 58}
  - {item: B2, at: 52000, value: 52.5}
  - {item: B2, at: 76000, value: 46}
  - {item: B2, at: 101000, value: 40.5}
  - {item: B3, at: 25000, value: 41}
  - {item: B3, at: 52000, value: 33.5}
  - {item: B3, at: 76000, value: 64, event: renewed}    # the first reading of a new one
  - {item: B3, at: 101000, value: 57.5}
  - {item: B4, at: 101000, value: 45}    # one reading is enough: it leans on the others
