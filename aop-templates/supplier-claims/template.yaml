name: Supplier claims
position: 7
summary: Files claims for damaged goods in a supplier's website that has no API. It works in a real browser, so it needs Chrome or Chromium where Casework runs.
expects: A portal with a search for orders and a form for claims. No two are alike, so change the AOP and the routine to your portal's own pages and labels, and set the form's check page on the connection.
tryThis:
  - Approve the claim for the cracked desk. No browser is held while it waits.
  - The portal has no problem called “Water damage”. Look at the screenshot, and correct it to “Damaged in transit”.
  - Open the run for the shelves. The portal's reply was lost, and its list of claims showed that it had gone through.
  - Add a case for order 5106 that claims more than its $180.
errorCodes:
  claim_rejected: An approver rejected the claim.
  unknown_supplier_order: The supplier's portal has no order with this number.
schema:
  type: object
  required: [order, problem, amount]
  properties:
    order: { type: string, pattern: "\\w", maxLength: 30, title: Order number }
    problem:
      type: string
      pattern: "\\S"
      maxLength: 60
      title: Problem
      description: Damaged in transit, Faulty, Missing parts or Wrong item.
    amount: { type: number, minimum: 0.01, title: Amount in dollars }
