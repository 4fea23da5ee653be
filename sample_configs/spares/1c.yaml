# An order from a 1C turnover sheet, which has one total of issues for each part.
# The figures are invented. It reads 1c_turnover.csv, which lies beside it.
name: Depot store, from 1C
parts: 1c_turnover.csv
issued_in: 1 quarter          # the time that the sheet covers
horizon: 1 quarter
