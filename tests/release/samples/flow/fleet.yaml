# A fleet's log: the trend, the worst subsystems, a locomotive that stands out.
# The log, failures.csv, is invented. Its running counts from each locomotive's last overhaul.
name: 2TE116 fleet since overhaul
log: failures.csv
usage: 450 km/day         # turns the running into time, to set against the downtime
horizon: 20000 km
no_failure_target: 0.9
