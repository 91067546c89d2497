import { expect, inject, onTestFinished, test } from "vitest";
import { browserConfig } from "~/connections/browser/config";
import { act } from "~/connections/browser/page/act";
import { awaitElement } from "~/connections/browser/page/await-page";
import { controlOf } from "~/connections/browser/page/control";
import { diagnose } from "~/connections/browser/page/diagnose";
import { actualOf, unmetBy } from "~/connections/browser/page/expectation";
import { find, locatorOf } from "~/connections/browser/page/find";
import { cameBackRefused, formErrors } from "~/connections/browser/page/refused-form";
import { isUnresolved } from "~/connections/browser/page/values";
import { relocate } from "~/connections/browser/recovery/fallbacks";
import { isLikeTheStep } from "~/connections/browser/recovery/propose-locator";
import { Session } from "~/connections/browser/session/session";
import { startPortal } from "../support/portal-double";

const mask = (value) => value;

async function pageOf(html: string) {
  const portal = await startPortal({ "GET /": html });
  const session = await Session.open({
    config: browserConfig.parse({ baseUrl: portal.url }),
    browsers: { program: inject("chromium") },
    signal: new AbortController().signal,
    fetch,
    now: () => new Date(),
    mask,
    files: { load: async () => ({ name: "a.txt", mediaType: "text/plain", bytes: Buffer.from("Proof") }) },
  });
  onTestFinished(() => session.close());
  await session.page.goto(portal.url);
  return session;
}

/** The id of the element that a step would click, the value that it leaves in a field, or its trouble. */
async function outcomeOf(session, step) {
  const target = locatorOf(step);
  const { element, count } = await find(session.page, step, target);
  const missed = count !== 1 && (await awaitElement(session, step, target, 0));
  if (missed) return (await diagnose(session.page, step, target, missed)).subType;
  if (step.action === "click") return element.evaluateAll(([found]) => found.id);
  const failed = await act(session, step, element);
  const control = await controlOf(element);
  return failed?.subType ?? control.value ?? control.text;
}

async function expectOutcomes(session, table) {
  const outcomes = [];
  for (const [step] of table) outcomes.push([step, await outcomeOf(session, step)]);
  expect(outcomes).toEqual(table);
}

const click = (name, more = {}) => ({ action: "click", name, ...more });
const fill = (label, value) => ({ action: "fill", label, value });
const select = (label, option) => ({ action: "select", label, option });

const LIST = `<button>Pay all</button><button>Do not <b>pay</b></button><div style="cursor:pointer">Never <i>pay</i></div>
<a href="#" id="inbox">INBOX (3) →</a><span id="plain" onclick="void 0">Archive</span><h2>Totals</h2>
<button>Edit</button><a href="#" id="link">Edit</a>
<iframe srcdoc="<button id=framed>Sign</button>"></iframe>
<table><tr><th>Order<th>Status<th>
<tr><td>1042<td>Open<td><button id="first">Refund</button>
<tr><td>1042-B<td>Open<td><button>Refund</button>
<tr><td>7<td>Not paid<td>
<tr><td>8<td>Smith-Jones, mary.jo@example.com, $55<td><button id="last">Void</button></table>`;

test("an element is found by its whole name, and a miss is classified", async () => {
  const session = await pageOf(LIST);
  await expectOutcomes(session, [
    [click("Pay"), "MISMATCH"],
    [click("all"), "NO_MATCH"],
    [click("Inbox"), "inbox"],
    [click("Archive"), "plain"],
    [click("Sign"), "framed"],
    [click("Totals"), "MISMATCH"],
    [click("Edit"), "AMBIGUOUS"],
    [click("Edit", { role: "link" }), "link"],
    [click(undefined, { xpath: "//span" }), "plain"],
    [click(undefined, { css: "a[" }), "NO_MATCH"],
    [click("Refund", { row: "1042" }), "first"],
    [click("Refund", { row: "104" }), "TABLE_MISMATCH"],
    [click("Refund", { row: "Not paid" }), "TABLE_MISMATCH"],
    [{ action: "expect", row: "1042", column: "Amount" }, "TABLE_MISMATCH"],
    [click("Void", { row: "55" }), "TABLE_MISMATCH"],
    [click("Void", { row: "Smith" }), "TABLE_MISMATCH"],
    [click("Void", { row: "jo@example.com" }), "TABLE_MISMATCH"],
    [click("Void", { row: "mary.jo@example.com" }), "last"],
    [click("Refund", { row: "Open" }), "SEVERAL_MATCHES"],
  ]);

  const attempt = { session, step: click("File claim") };
  const moved = [
    await relocate(attempt, { name: "Refund" }),
    await relocate({ session, step: fill("Order", "1") }, { css: "h2" }),
  ];
  expect([...moved, await relocate(attempt, { name: "Sign" })]).toEqual([false, false, true]);
  const proposals = [{ name: "Open #1042" }, { name: "Order 1043" }, { role: "heading", name: "Order 1042" }];
  expect(proposals.map((each) => isLikeTheStep(click(), { name: "Order 1042" }, each))).toEqual([true, false, false]);

  const expectations = [
    [
      { row: "7", column: "Status", text: "Paid" },
      "Expected “Status” of the row “7” to say “Paid”, but it says “Not paid”.",
    ],
    [{ name: "Refund", count: 1 }, "Expected 1 of “Refund”, but 2 elements fit."],
    [{ name: "Totals", visible: false }, "Expected “Totals” not to be visible, but it is."],
    [{ name: "Receipt" }, "Expected “Receipt” to be visible, but nothing fits."],
    [{ name: "Receipt", fallbacks: [{ css: "h2" }] }, undefined],
    [{ address: "/claims/*" }, "Expected the address /claims/*, but it is /."],
    [{ text: "Sign" }, undefined],
  ];
  for (const [wanted, message] of expectations) {
    const step = { action: "expect", ...wanted };
    expect(unmetBy(step, await actualOf(session, step), mask)?.message).toBe(message);
  }

  await session.page.setContent(`${LIST}<p>Showing 1–3 of 40</p>`);
  await expectOutcomes(session, [[click("Refund", { row: "2001" }), "PAGINATION_MISSING"]]);
});

const FIELDS = `<label>Order * <input required maxlength="6"></label><label>Amount (USD) <input type="number"></label>
<label>Due <input type="date"></label><label><input type="checkbox"> Urgent</label><p id="note">Hello</p>
<label>Reason <select><option><option value="d">Damaged<option value="1">Other<option value="2">Other</select></label>
<fieldset><legend>Speed</legend><label><input type="radio" name="s">Slow</label><label><input type="radio" name="s">Fast</label></fieldset>
<div role="combobox" aria-label="Depot" id="depot" onclick="depots.hidden = false">None</div>
<ul id="depots" hidden onclick="depot.textContent = event.target.textContent"><li role="option">Leeds</ul>
<button onclick="proof.click()">Attach</button><input type="file" id="proof" hidden>
<label>PIN <input type="password"></label>`;

test("each kind of field takes a value in its own way, or says why not", async () => {
  const session = await pageOf(FIELDS);
  await expectOutcomes(session, [
    [fill("Order", "1042"), "1042"],
    [fill("Order", " "), "EMPTY_VALUE"],
    [fill("Order", "1234567"), "FIELD_VALIDATION"],
    [fill("Amount", "$5"), "FIELD_VALIDATION"],
    [fill("Due", "3rd April 2026"), "2026-04-03"],
    [fill("Due", "03/04/2026"), "FIELD_VALIDATION"],
    [fill("Urgent", "yes"), "true"],
    [fill("Reason", "damaged"), "Damaged"],
    [select("Reason", "Dam"), "NO_MATCHING_OPTION"],
    [select("Reason", "Other"), "SEVERAL_MATCHES"],
    [select("Speed", "Fast"), "Fast"],
    [select("Depot", "Leeds"), "Leeds"],
    [{ action: "fill", css: "#note", value: "x" }, "MISMATCH"],
  ]);
  await outcomeOf(session, { action: "upload", label: "Attach", file: "1" });
  expect(await session.page.evaluate("proof.files[0].text()")).toBe("Proof");
  await expect(outcomeOf(session, fill("PIN", "1234"))).rejects.toThrow("password field");
  const values = ["{{order}}", "Order undefined", "[object Object]", "The cause is as yet undefined.", "Nullarbor"];
  expect(values.map(isUnresolved)).toEqual([true, true, true, false, false]);
});

test("a form that comes back counts as refused only where the page plainly says so", async () => {
  const session = await pageOf("");
  const field = (value, more) => `<form><div><label>Order <input name="order" value="${value}" ${more}</div></form>`;
  const marked = (value) =>
    field(value, `aria-invalid="true" aria-describedby="e"></label><p id="e">No such order</p>`);
  const pages = [
    [marked("9"), true],
    [
      `<p>The claim could not be saved.</p>${field("9", `></label><span class="field-error">No such order</span>`)}`,
      true,
    ],
    [`<h1>Claim filed</h1>${marked("9")}`, false],
    [marked(""), false],
    [`<p role="alert">Maintenance on Sunday</p>${field("9", "></label>")}`, false],
    [marked("9").replace('name="order"', 'name="search"'), false],
  ];
  const isRefused = (navigates) => cameBackRefused(session, { navigates }, { body: Buffer.from("{}") }, { order: "9" });
  for (const [html, refused] of pages) {
    await session.page.setContent(html);
    expect([html, await isRefused(true)]).toEqual([html, refused]);
  }
  // The mark is not from this request's answer.
  await session.page.setContent(marked("9"));
  expect(await isRefused(false)).toBe(false);
  expect((await formErrors(session)).wrong).toMatchObject([{ label: "Order", value: "9", why: "No such order" }]);
});
