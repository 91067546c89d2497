import { readFileSync } from "node:fs";
import { say } from "../support/model-double";
import { expect, test } from "./support/desk";
import { inspect } from "./support/inspect";
import { button, region, sidebarLink } from "./support/parts";
import { openForRefunds } from "./support/refunds";

test.beforeEach(({ desk, page }) => openForRefunds(desk, page));

const PROCEDURE = `# Goal
Refund damaged orders and tell the customer.

## Steps
1. Look up the order in @shop.
2. Refund it only if it was **delivered in the last 30 days**.
3. Send the refund with @shop_send, using the order number as the reference.
`;

test("an AOP is drafted, given mentions and a pattern, and never saved over a colleague's", async ({
  page,
  desk,
  refusals,
}) => {
  const stored = () => desk.rest("GET", "/agents/refunds");
  const editor = page.getByRole("textbox", { name: "AOP" });
  const dialog = page.getByRole("dialog");
  const toFix = region(page, "Lint findings");
  await desk.rest("POST", "/connections", {
    slug: "carrier",
    name: "Carrier",
    kind: "http",
    config: { baseUrl: desk.shop.url },
  });
  await desk.rest("POST", "/agents", { slug: "disputes", name: "Disputes", aop: "Settle the dispute." });
  await page.goto("/agents/refunds");

  desk.model.script = () => [say(PROCEDURE)];
  await button(page, "Draft it for me").click();
  await dialog.getByLabel("Describe the work").fill("We refund damaged orders for 30 days.");
  await inspect(page, "editor-describe");
  await button(dialog, "Write a draft").click();
  await expect(dialog).toContainText("Refund damaged orders and tell the customer.");
  await inspect(page, "editor-review");
  expect((await stored()).hasUnpublishedChanges).toBe(false);
  await button(dialog, "Replace the procedure").click();
  await expect(editor).toContainText("Look up the order in @shop.");

  await editor.press("ControlOrMeta+End");
  await page.keyboard.type("Copy dana@example.com, @nobody and @disputes. Track it with @");
  await expect(page.getByRole("option", { name: "shop_send" })).toBeVisible();
  await inspect(page, "editor-completion");
  await page.keyboard.type("carrier_g");
  await page.getByRole("option", { name: "carrier_get" }).click();
  await expect(editor.locator(".cm-unresolved")).toHaveText(["@nobody", "@disputes", "@carrier_get"]);
  await inspect(page, "editor-mentions");
  await button(toFix, "Add Carrier").click();
  await button(toFix, "Allow handovers").click();
  await expect(editor.locator(".cm-unresolved")).toHaveText(["@nobody"]);
  await expect
    .poll(async () => (await stored()).draft)
    .toMatchObject({ connections: ["shop", "carrier"], handsOverTo: ["disputes"] });

  await button(page, "Insert").click();
  await expect(page.getByRole("menuitem")).toHaveCount(9);
  await inspect(page, "editor-patterns");
  await page.getByRole("menuitem", { name: "Postpone" }).click();
  await expect(editor).toBeFocused();
  await page.keyboard.type("it is in transit");
  await page.keyboard.press("Tab");
  await page.keyboard.type("2 days");
  await button(page, "Preview").click();
  await expect(region(page, "Preview").getByRole("heading", { name: "Steps" })).toBeVisible();
  await expect(region(page, "Preview")).toContainText("If it is in transit, postpone the case for 2 days,");
  await inspect(page, "editor-preview");
  await button(page, "Write").click();

  await editor.fill("Dana's first edit.");
  await sidebarLink(page, "Home").click();
  await expect.poll(async () => (await stored()).draft.aop).toBe("Dana's first edit.");
  await page.goBack();

  // The colleague's save lands while Dana's is on its way.
  await page.route(
    "**/agents.saveDraft",
    async (route) => {
      const { draft, draftRevision } = await stored();
      await desk.rest("PUT", "/agents/refunds/draft", {
        revision: draftRevision,
        draft: { ...draft, aop: "A colleague's edit." },
      });
      await route.continue();
    },
    { times: 1 },
  );
  refusals.push(409);
  await editor.fill("Dana's second edit.");
  await expect(page.getByText("Someone else has changed this draft")).toBeVisible();
  await page.getByText("See their draft").click();
  await expect(page.getByText("A colleague's edit.")).toBeVisible();
  await expect(editor).toHaveText("Dana's second edit.");
  await inspect(page, "editor-conflict");
  expect((await stored()).draft.aop).toBe("A colleague's edit.");

  await button(page, "Keep mine, replace theirs").click();
  await expect(page.getByText("Draft saved")).toBeVisible();
  expect((await stored()).draft.aop).toBe("Dana's second edit.");
});

test("a rule is written in the form or in CEL, published, compared and restored", async ({ page, desk, refusals }) => {
  const draft = async () => (await desk.rest("GET", "/agents/refunds")).draft;
  const dialog = page.getByRole("dialog");
  const group = (name: string) => page.getByRole("group", { name, exact: true });
  const condition = (rule: string, number: number) => group(rule).getByRole("group", { name: `condition ${number}` });
  const first = await draft();
  await page.goto("/agents/refunds");
  await page.getByText("Rules", { exact: true }).click();
  await expect(condition("rule 1", 2).getByLabel("Field", { exact: true })).toHaveValue("body.cents");
  await expect(condition("rule 1", 1).locator('datalist option[value="method"]')).toBeAttached();
  await condition("rule 1", 2).getByLabel("Value").fill("7500");
  await expect
    .poll(async () => (await draft()).rules[0].when)
    .toBe('input.path == "/refunds" && input.body.cents > 7500');
  await inspect(page, "editor-rules");

  const rule = group("rule 2");
  const cel = rule.getByLabel("Only when");
  await button(page, "Add rule").click();
  await rule.getByLabel("Tool").fill("bank_send");
  await button(rule, "Add condition").click();
  await rule.getByLabel("Field", { exact: true }).fill("cents");
  await rule.getByLabel("Comparison").selectOption("is at least");
  await rule.getByLabel("Value").fill("1,000");
  await expect(rule).toContainText("Enter a plain number");
  await rule.getByLabel("Value").fill("1000");
  await button(rule, "Edit as CEL").click();
  await expect(cel).toHaveValue("input.cents >= 1000");
  await cel.fill("input.cents > input.limit");
  await expect(rule).toContainText("more than the form can show");
  await cel.fill("input.cents >");
  await expect(rule).toContainText("is not a valid condition");
  await inspect(page, "editor-cel");
  refusals.push(422);
  await button(page, "Publish").click();
  await button(dialog, "Publish").click();
  await expect(dialog.getByRole("alert")).toContainText("is not a valid condition");

  await page.keyboard.press("Escape");
  // A dialog hands the focus back a moment after it closes, which would take it from the field below.
  await expect(button(page, "Publish")).toBeFocused();
  await cel.fill("input.cents < 100");
  await button(rule, "Use the form").click();
  await expect(rule.getByLabel("Comparison")).toHaveValue("under");
  await page.getByRole("textbox", { name: "AOP" }).fill("Refund the whole order, then complete the case.");
  await button(page, "Publish").click();
  await dialog.getByLabel("What changed").fill("Guard the bank");
  await inspect(page, "editor-publish");
  await button(dialog, "Publish").click();
  await expect(dialog).toContainText("The rule for bank_send will never apply");
  await button(dialog, "Done").click();

  await button(page, "History").click();
  await expect(dialog).toContainText(/Version 2.*Live.*Dana Okafor.*Guard the bank.*Version 1/);
  await expect(dialog.locator("ins")).toHaveText([/the whole order/, /Rule 1.*7500/, /Rule 2.*bank_send/]);
  await expect(dialog.locator("del")).toHaveText([/Refund the order/, /Rule 1.*5000/]);
  await inspect(page, "editor-history");
  await dialog.getByRole("button", { name: /^Version 1/ }).click();
  await button(dialog, "Restore…").click();
  await inspect(page, "editor-restore");
  await button(dialog, "Restore version 1").click();
  await expect(condition("rule 1", 2).getByLabel("Value")).toHaveValue("5000");
  await expect.poll(draft).toEqual(first);
});

test("an exported file replaces a draft after review, or becomes a new agent", async ({ page, desk, refusals }) => {
  const dialog = page.getByRole("dialog");
  const editor = page.getByRole("textbox", { name: "AOP" });
  const pick = (buffer: Buffer) =>
    dialog.getByLabel("Markdown file").setInputFiles({ name: "refunds.md", mimeType: "text/markdown", buffer });
  const choose = async (name: string) => {
    await button(page, "More").click();
    await page.getByRole("menuitem", { name }).click();
  };
  await page.goto("/agents/refunds");
  await editor.fill(PROCEDURE);
  const [download] = await Promise.all([page.waitForEvent("download"), choose("Export as Markdown")]);
  expect(download.suggestedFilename()).toBe("refunds.md");
  const file = readFileSync(await download.path(), "utf8");
  const exported = (await desk.rest("GET", "/agents/refunds")).draft;

  await choose("Import a file");
  refusals.push(422, 409);
  await pick(Buffer.from(file.replace("usd: 5", "usd: five")));
  await expect(dialog.getByRole("alert")).toContainText(/Line \d+, limits\.usd/);
  await pick(Buffer.from(`\uFEFF${file.replace("usd: 5", "usd: 2").replace("30 days", "14 days")}`, "utf16le"));
  await expect(dialog.locator("ins")).toHaveText([/14 days/, "Limits › Dollars: 2"]);
  await inspect(page, "editor-import");
  await button(dialog, "Replace the draft").click();
  await expect(editor).toContainText("14 days");

  await sidebarLink(page, "Agents").click();
  await button(page, "Import").click();
  await pick(Buffer.from(file));
  await expect(dialog.getByLabel("Short name")).toHaveValue("refunds");
  await button(dialog, "Import agent").click();
  await expect(dialog.getByRole("alert")).toContainText("There is already an agent");
  await dialog.getByLabel("Name", { exact: true }).fill("Returns");
  await inspect(page, "agents-import");
  await button(dialog, "Import agent").click();
  await expect(editor).toContainText("30 days");
  expect((await desk.rest("GET", "/agents/returns")).draft).toEqual(exported);
});
