# Drift, hidden failures and diagnostics that can be wrong.
# The figures are invented.
name: Speed governor
model: inspection
unit: h
service_time: 3           # the check
search_time: 2            # looking for a fault, real or not
repair_time: 36
false_alarm: 8%           # the check finds a fault that is not there
missed_fault: 15%         # the check misses one that is
induced_fault: 0.5%       # the service itself leaves a hidden failure
hidden_share: 25%         # failures that nobody notices until a check
stages:                   # each drifts to the next
  - {name: sound, failure_rate: 3e-5, drift_rate: 7e-4}
  - {name: drifting, failure_rate: 2e-4, drift_rate: 9e-4, adjust_time: 4}
  - {name: at the limit, failure_rate: 2.5e-3, adjust_time: 8}
# adjust_from: drifting   # left out, the best stage to adjust from is found
min_availability: 0.97
current_period: 1500
