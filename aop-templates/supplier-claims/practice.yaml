seeds:
  browser:
    orders:
      - { number: "5101", item: Desk lamps, total: 240 }
      - { number: "5102", item: Standing desks, total: 1860 }
      - { number: "5103", item: Shelving units, total: 410 }
      - { number: "5104", item: Archive boxes, total: 95 }
      # No sample uses these. They are for cases that someone types in.
      - { number: "5105", item: Office chairs, total: 1320 }
      - { number: "5106", item: Whiteboards, total: 180 }
faults:
  - { kind: browser, whenContains: "5103", fault: lost_reply }
