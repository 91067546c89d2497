- title: Order 5101, two lamps that do not light
  data: { order: "5101", problem: Faulty, amount: 80 }
  expect: { status: completed, says: "for order 5101: Faulty, $80.00", writes: [browser_submit] }
- title: Order 5102, a cracked desk
  data: { order: "5102", problem: Damaged in transit, amount: 620 }
  expect: { status: needs_input, says: amount 620.00 }
- title: Order 5103, shelves with no brackets
  data: { order: "5103", problem: Missing parts, amount: 45.5 }
  expect: { status: completed, says: "for order 5103: Missing parts, $45.50", writes: [browser_submit] }
- title: Order 5104, wet boxes
  data: { order: "5104", problem: Water damage, amount: 95 }
  expect: { status: needs_input, says: Correct “Problem” }
