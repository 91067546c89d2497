const order = data.order.trim().replace(/^#/, "");

// A step goes on with a value that a person corrected.
function done(step) {
  if (step.rejected) {
    tools.fail_case({
      code: "claim_rejected",
      reason: `${step.by} rejected the claim for order ${order}: ${step.comment || "no reason given"}`,
    });
  }
  if (!step.ok) escalate(`The claim for order ${order} could not be filed: ${step.note}`);
  return step.data?.page ?? "";
}

tools.browser_open({ path: "/orders" });
const found = done(attempt.browser_fill({ label: "Order number", value: order, enter: true }));
if (found.includes("No orders found")) {
  tools.fail_case({
    code: "unknown_supplier_order",
    reason: `The supplier has no order ${order}. Edit the case to correct its order number, then retry it.`,
  });
}
const [earlier] = found.match(/CL-\d+/) ?? [];
if (earlier) tools.complete_case({ summary: `Order ${order} has a claim already: ${earlier}.` });

tools.browser_click({ name: "Make a claim", row: order, description: "Open the claim form for the case's order" });
done(attempt.browser_select({ label: "Problem", option: data.problem }));
done(attempt.browser_fill({ label: "Amount in dollars", value: data.amount.toFixed(2) }));
const after = done(attempt.browser_click({ name: "File claim", description: "File the claim with the supplier" }));

// There is no confirmation when the portal's reply was lost. In a dry run there is no claim either.
const claimIn = (page) => page.match(/CL-\d+ for order .*?\$[\d.]+/)?.[0];
const claim =
  claimIn(after) ??
  claimIn(tools.browser_open({ path: `/claims?order=${encodeURIComponent(order)}` }).page) ??
  tools.ask_person({ question: `The portal does not show the claim for order ${order}. What is its number?` });
tools.complete_case({ summary: `Filed ${claim}.` });
