# The best order for a sum that is too small for the whole list.
# The figures are invented. Try --budget with other sums, and --plot chart.png.
name: Exchange pool, on a budget
fleet: 24
usage: 450 km/day
budget: 400000            # or kit_risk: 10%, for the cheapest kit that is that safe
risk: 5%                  # no part is raised above what this needs

parts:                    # weight: how much worse a shortage of this part is than of another
  - {part: TM-118, name: Traction motor, per_locomotive: 12, mtbf: 2500000 km, repair_time: 35 days, price: 150000, on_hand: 2, weight: 3}
  - {part: TK-38, name: Turbocharger, per_locomotive: 2, mtbf: 450000 km, repair_time: 25 days, price: 96000, on_hand: 1, weight: 3}
  - {part: CK-49, name: Cylinder kit, per_locomotive: 32, mtbf: 1800000 km, repair_time: 14 days, price: 31000, on_hand: 2, weight: 2}
  - {part: FP-49, name: Injection pump, per_locomotive: 32, mtbf: 1200000 km, repair_time: 12 days, price: 9800, on_hand: 2}
  - {part: KT-7, name: Compressor, per_locomotive: 2, mtbf: 700000 km, repair_time: 20 days, price: 54000, on_hand: 1}
  - {part: RS-12, name: Radiator section, per_locomotive: 76, mtbf: 3000000 km, repair_time: 9 days, price: 3600, on_hand: 1}
