# A quarter's order for a fleet of diesels.
# The figures are invented. Put in your own and run: locotool spares FILE
name: 2TE116 fleet, second quarter
fleet: 24                 # locomotives
usage: 450 km/day         # what one of them runs
horizon: 90 days          # until the next order
risk: 5%                  # accepted chance that a part runs short

parts:                    # or the name of a table with these columns
  - part: "0417-22"
    name: Injector
    per_locomotive: 32
    failure_rate: 1.2 per 1e6 km
    repair_time: 10 days  # it is repaired and comes back to the store
    price: 4200
    on_hand: 3
  - part: "0982-04"
    name: Motor brush
    installed: 1728       # in the whole fleet
    mtbf: 900000 km       # mean run between failures of one brush
    lead_time: 2 weeks    # no repair_time: a worn one is scrapped
    pack: 24              # sold only in boxes
    price: 135
    on_hand: 70
    on_order: 24
  - part: "2210-07"
    name: Field relay
    demand: 14 /year      # the whole depot's
    risk: 1%              # a part may have a risk of its own
    price: 900
    on_hand: 12
  - part: "3305-11"
    name: Water pump
    failures: 2           # too few to know the rate: the stock allows for that
    observed_for: 18 months
    repair_time: 30 days
    scrap_share: 20%      # one in five is beyond repair
    lead_time: 60 days
    price: 18500
    on_hand: 0
    in_repair: 1
