# Does better diagnostics pay? Two ways to run a locomotive for a year.
# The figures are invented.
name: On-board diagnostics
regimes:
  - name: present
    up_time: 7700 h
    repair_time: 560 h
    services: [{time: 36 h, count: 9}, 176 h]
  - name: with diagnostics
    up_time: 8080 h
    repair_time: 240 h
    services: [{time: 36 h, count: 6}, 176 h]
    checks: [{time: 2 h, count: 24}]
