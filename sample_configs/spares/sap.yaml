# An order from two SAP exports: the movements (MB51) and the stock (MB52).
# The figures are invented. It reads sap_movements.txt and sap_stock.csv, which lie beside it.
name: Depot store, from SAP
parts: sap_stock.csv          # a part may be listed once for each storage location
history: sap_movements.txt    # issues less returns; receipts and transfers are left out
horizon: 1 quarter
