# A short log, written in the file itself.
# The figures are invented. Put in your own and run: locotool flow FILE
name: Three locomotives, 2025
unit: km
horizon: 10000            # forecast the failures of one locomotive over this run
bin: 40000
log:                      # or the name of a table with these columns
  - {locomotive: "0451", at: 21000, subsystem: fuel}
  - {locomotive: "0451", at: 88000, subsystem: cooling}
  - {locomotive: "0451", at: 131000, subsystem: fuel}
  - {locomotive: "0451", at: 160000, event: end}    # watched as far as this
  - {locomotive: "0617", at: 47000, subsystem: traction}
  - {locomotive: "0617", at: 102000, subsystem: fuel}
  - {locomotive: "0617", at: 139000, subsystem: cooling}
  - {locomotive: "0617", at: 150000, event: end}
  - {locomotive: "0733", at: 120000, event: end}    # it never failed, and counts too
