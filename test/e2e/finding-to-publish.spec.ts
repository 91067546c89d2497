import { call, type Script, say, turns } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region, sidebarLink } from "./support/parts";
import { addCase, caseBecomes, complete, openForRefunds, refund } from "./support/refunds";

const AOP = `# Refunds

1. Look up the order in @shop.
2. Refund what was paid, with the order number as the reference.
3. Write down what you did.
`;
const CLOSING = "Complete the case, with a summary such as “Refunded order 1042”.";

const FIX = {
  reason: "The AOP never says to close the case, so the agent made the refund and then only described it.",
  edits: [{ find: "Write down what you did.", replace: CLOSING }],
  test: {
    name: "Closes the case after the refund",
    expectations: {
      outcome: "completed",
      failureCode: null,
      mustWrite: [{ tool: "shop_send", arguments: { path: "/refunds" } }],
      mustNotWrite: [],
      approval: "not_asked",
    },
  },
};

/** As an agent, it closes the case only if its AOP says to. Asked with no tools, it proposes the fix. */
const script: Script = (conversation) => {
  if (!conversation.body.tools) return [say(JSON.stringify(FIX))];
  const ending = conversation.text.includes(CLOSING) ? [complete()] : [say("That is all.")];
  return turns([call("shop_get", { path: "/orders/1042" })], [refund("1042", 1999)], ending)(conversation);
};

test("a failed run leads through its finding, a fix and a test to a published version", async ({
  page,
  context,
  desk,
  refusals,
}) => {
  await openForRefunds(desk, page);
  await desk.rest("POST", "/agents/refunds/versions", { aop: AOP });
  await desk.rest("PUT", "/agents/refunds/test-gate", { required: true });
  desk.model.script = script;
  await caseBecomes(desk, await addCase(desk, "Order 1042", { order: "1042" }), "failed");
  const sentByTheRun = desk.shop.requests.length;
  const liveAop = async () => (await desk.rest("GET", "/agents/refunds")).live.definition.aop;

  const editor = await context.newPage();
  await editor.goto("/agents/refunds");
  await expect(editor.getByRole("textbox", { name: "AOP" })).toContainText("Write down what you did.");

  await page.goto("/insights");
  const recurring = region(page, "Recurring findings");
  await expect(recurring).toContainText("The agent stopped without closing the case");
  await expect(recurring).toContainText("Occurs on live version 2");
  await expect(button(recurring, "Propose a fix")).toBeVisible();
  await recurring.getByRole("link", { name: "1 run" }).click();
  await expect(page).toHaveURL(/\/runs\?cause=/);
  await button(page, "Evaluation of Order 1042: Medium").click();
  await page.getByRole("link", { name: "Show the step" }).click();
  await expect(region(page, "Timeline").locator("[aria-current=step]")).toContainText("Failed");

  await button(region(page, "Evaluation"), "Propose a fix").click();
  const proposal = page.getByRole("dialog", { name: "A fix for Refunds" });
  await expect(proposal).toContainText(FIX.reason);
  await expect(proposal.locator("del")).toHaveText("3. Write down what you did.");
  await expect(proposal.locator("ins")).toHaveText(`3. ${CLOSING}`);
  await expect(proposal.getByRole("status")).toContainText(/came only from a case\s*1042/);
  await inspect(page, "fix-proposal");
  await button(proposal, "Add to the draft").click();
  await page.getByRole("link", { name: "Go to the tests" }).click();

  await expect(editor.getByRole("textbox", { name: "AOP" })).toContainText(CLOSING);
  await button(editor, "Publish").click();
  const publishing = editor.getByRole("dialog", { name: "Publish version 3" });
  refusals.push(409);
  await button(publishing, "Publish").click();
  await expect(publishing.getByRole("alert")).toContainText("Refunds requires passing tests to publish.");
  expect(await liveAop()).toBe(AOP);
  await editor.close();

  await button(page, "Run the tests").click();
  await page.getByLabel("Compare with the live version").check();
  await button(page, "Run").click();
  const result = page.getByRole("article", { name: FIX.test.name });
  await expect(result).toContainText("Fixed by the draft");
  await expect(result.getByRole("button", { name: "Steps: passed" })).toBeVisible();
  await expect(result.getByRole("group", { name: "Live version 2" })).toContainText("failed with unresolved");

  await page.getByRole("link", { name: "Open the draft" }).click();
  await button(page, "Publish").click();
  await expect(region(page, "Tests")).toContainText("The tests pass");
  await button(page.getByRole("dialog"), "Publish").click();
  await expect.poll(liveAop).toContain(CLOSING);
  expect(desk.shop.writes).toHaveLength(1);
  expect(desk.shop.requests).toHaveLength(sentByTheRun);

  await sidebarLink(page, "Insights").click();
  await expect(recurring).toContainText("Not seen on live version 3");
  await recurring.scrollIntoViewIfNeeded();
  await inspect(page, "recurring-findings");
});
