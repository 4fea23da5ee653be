# A few lives, written in the file itself.
# The figures are invented. Put in your own and run: locotool fit FILE
name: Compressor valves
unit: km
horizon: 30000            # how many of the running parts will fail within this?
# With so few failures, "limits: likelihood" gives truer limits.
lives:                    # or the name of a table with these columns
  - {life: 61000}         # failed at this age
  - {life: 94000}
  - {life: 118000}
  - {life: 127000}
  - {life: 153000}
  - {life: 171000}
  - {life: 208000}
  - {life: 90000, status: running, count: 6}    # still at work, and they count too
  - {life: 185000, status: running, count: 3}
