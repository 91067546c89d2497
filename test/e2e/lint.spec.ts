import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region } from "./support/parts";
import { openForRefunds } from "./support/refunds";

const CARELESS = `# Steps
1. Look up the order in @shpo. The password is Winter2031.
2. If it has not been delivered, postpone the case for a day.
3. Refunds over $20 need approval.
4. Refund the order: POST /refunds with order and cents.`;

test("a careless AOP's findings are marked, shown before publishing, and fixed one click each", async ({
  page,
  desk,
}) => {
  await openForRefunds(desk, page);
  await page.goto("/agents/refunds");
  const editor = page.getByRole("textbox", { name: "AOP" });
  const findings = region(page, "Lint findings");
  await editor.fill(CARELESS);
  await expect(findings.getByRole("listitem")).toHaveCount(7);
  await expect(page.locator(".cm-lint-marker")).toHaveCount(4);
  await expect(findings).not.toContainText("Winter2031");
  await inspect(page, "lint-findings");
  await button(findings, "Line 3").click();
  expect(await page.evaluate(() => String(getSelection()))).toContain("postpone the case for a day.");

  await button(page, "Publish").click();
  await expect(page.getByRole("dialog")).toContainText("7 things to look at");
  await expect(button(page.getByRole("dialog"), "Publish")).toBeEnabled();
  await inspect(page, "lint-publish");
  await page.keyboard.press("Escape");

  for (const fix of [
    "Write @shop",
    "Remove it",
    "Stop after 3 times",
    "Add the rule",
    "Say what a no means",
    "Add a reference",
    "Add a last step",
  ])
    await button(findings, fix).click();
  await expect(findings).toBeHidden();
  await expect(editor.locator(".cm-lintRange")).toHaveCount(0);
  await expect
    .poll(async () => (await desk.rest("GET", "/agents/refunds")).draft)
    .toMatchObject({
      aop: expect.stringMatching(/@shop\. The password is \[removed\]\..*as the reference\.\n5\. Complete the case/s),
      rules: [{}, { tool: "shop_send", when: 'input.path == "/refunds" && input.body.cents > 2000', action: "ask" }],
    });
});
