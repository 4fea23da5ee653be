# The servicing model: a service grows the longer it is put off.
# The figures are invented.
name: Brush gear
model: servicing
unit: h
mean_life: 4000           # of an element, against wear
life_sd: 700
sudden_rate: 3e-5         # failures that come at any age
elements: 12              # replaced at a service at mean_life, and exposed to failure
element_price: 140
service_time: 6           # at mean_life
service_labour: 320       # for a clock hour
repair_time: 9
repair_labour: 450
time_growth: 1.5e-4       # how fast the service's time grows with the period
replacement_growth: 3e-4  # and the number of elements that it replaces
current_period: 1200
