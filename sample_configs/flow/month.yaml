# The month's page for the chief, from a Ukrainian depot's journal and mileage sheet.
# Both tables are invented. For the page, run: locotool flow FILE -o month.html
name: Непланові ремонти
log: journal.csv          # unscheduled repairs and services, by date
running: mileage.csv      # each locomotive's run by month
by: month                 # the last month is set against the same one a year before
# to: 2025-11             # for the page of an earlier month
