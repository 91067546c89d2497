import { call, say, turns } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region } from "./support/parts";
import { addCase, caseBecomes, complete, openForRefunds, refund } from "./support/refunds";

test("a run's badge opens its findings, which lead to their steps and can be marked as wrong", async ({
  page,
  desk,
}) => {
  await openForRefunds(desk, page);
  desk.model.script = turns([refund("1041", 1999), complete()]);
  await caseBecomes(desk, await addCase(desk, "Order 1041"), "completed");

  await page.goto("/agents/refunds?panel=rubrics");
  await button(page, "Add rubric").click();
  await page.getByLabel("What should hold").fill("The summary names the order.");
  await page.getByLabel("Severity if it does not").selectOption("Low");
  const draftOf = async () => (await desk.rest("GET", "/agents/refunds")).draft.evaluation;
  await expect
    .poll(draftOf)
    .toEqual({ sampleRate: 1, rubrics: [{ text: "The summary names the order.", severity: "low" }] });
  await inspect(page, "rubrics");
  await desk.rest("POST", "/agents/refunds/versions", { evaluation: await draftOf() });

  const lookUps = Array.from({ length: 14 }, (_, line) => call("shop_get", { path: `/orders/${1042 + line}` }));
  const work = turns(lookUps, [refund("1042", 2000)], [complete("Refunded $20 to the <b>card</b>.")]);
  const verdicts = [{ rubric: 1, met: false, why: "The summary gives the amount, but no order." }];
  desk.model.script = (asked) => (asked.body.tools ? work(asked) : [say(JSON.stringify({ verdicts }))]);
  desk.shop.intercept = ({ method }) => method === "POST" && { status: 422, body: { error: "The charge is disputed" } };
  await addCase(desk, "Order 1042");

  await page.goto("/runs");
  await expect(button(page, "Evaluation of Order 1041: None")).toBeVisible();
  await expect(button(page, "Evaluation of Order 1042: Critical")).toBeVisible();
  await inspect(page, "runs-severity");
  await page.getByLabel("Filter by severity").selectOption("Critical");
  await expect(page).toHaveURL(/severity=critical/);
  await expect(page.getByRole("table", { name: "Runs" }).getByRole("link")).toHaveText(["Order 1042"]);

  await button(page, "Evaluation of Order 1042: Critical").click();
  const finding = (text: string) =>
    page.getByRole("list", { name: "Findings" }).getByRole("listitem").filter({ hasText: text });
  await expect(finding("Not met: The summary names the order.")).toContainText("Model-judged");
  await expect(finding("Claimed a refund")).toContainText("Refunded $20 to the <b>card</b>.");
  await button(finding("Claimed a refund"), "This is wrong").click();
  await page.getByLabel("Why is it wrong?").fill("The same fault as the other.");
  await inspect(page, "evaluation-dialog");
  await button(page, "Mark as wrong").click();
  await expect(finding("Claimed a refund")).toContainText("Dana Okafor: The same fault as the other.");

  await finding("shop_send was refused").getByRole("link", { name: "Show the step" }).click();
  const step = region(page, "Timeline").locator("[aria-current=step]");
  await expect(step).toContainText("Refused");
  await expect(step).toBeInViewport();
  await inspect(page, "evaluation-step");
  await button(finding("Claimed a refund"), "Count it again").click();
  await expect(finding("Claimed a refund")).toContainText("Critical");
  await inspect(page, "evaluation-run");
  await finding("Claimed a refund").getByRole("link", { name: "Show the step" }).click();
  await expect(step).toContainText("Completed");
  await expect(step).toBeInViewport();
});
