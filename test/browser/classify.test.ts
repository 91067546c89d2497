import { afterAll, expect, inject, onTestFinished, test } from "vitest";
import { browserConfig } from "~/connections/browser/config";
import { act } from "~/connections/browser/page/act";
import { awaitElement, awaitPage, inTheWay } from "~/connections/browser/page/await-page";
import { classify } from "~/connections/browser/page/classify";
import { atRest, beforeClick } from "~/connections/browser/page/own-dialogs";
import { observe } from "~/connections/browser/page/signs";
import { MOST_CHARACTERS, snapshot } from "~/connections/browser/page/snapshot";
import { closeBrowser } from "~/connections/browser/session/pool";
import { Session } from "~/connections/browser/session/session";
import { CLAIM_FORM, type Routes, startPortal } from "../support/portal-double";

afterAll(closeBrowser);

async function openSession(routes: Routes = {}) {
  const portal = await startPortal({ "GET /never": "hang", "GET /broken": { status: 502 }, ...routes });
  const session = await Session.open({
    config: browserConfig.parse({ baseUrl: portal.url }),
    browsers: { program: inject("chromium") },
    signal: new AbortController().signal,
    fetch,
    now: () => new Date(),
    mask: (value) => value,
  });
  onTestFinished(() => session.close());
  let count = 0;
  async function show(answer, waitUntil = "load") {
    portal.routes[`GET /${++count}`] = answer;
    await session.page.goto(`${portal.url}/${count}`, { waitUntil });
  }
  return { session, show, portal };
}

const named = (seen) =>
  seen
    ? `${seen.category}/${seen.subType}${seen.confident ? "" : "?"}${seen.button ? ` ${seen.button}` : ""}`
    : "plain";
const fetching = (path: string) => `<script>fetch("${path}")</script>`;
const SPINNER = '<div class="spinner" style="width:20px;height:20px"></div>';

test("each sub-type of a page's trouble is told from its signs, and marked where they disagree", async () => {
  const { session, show, portal } = await openSession();
  const pages = [
    ["PAGE_STILL_LOADING/SPINNER", `<nav>Home</nav>${SPINNER}`],
    ["PAGE_STILL_LOADING/SPINNER", "<p>Loading…</p>"],
    ["PAGE_STILL_LOADING/EMPTY_CONTENT", '<div id="app"></div>'],
    ["PAGE_STILL_LOADING/COMPONENT", `<h1>Claims</h1><div aria-busy="true">Totals</div>${fetching("/never?1")}`],
    ["PAGE_STILL_LOADING/LAZY_CONTENT", `<h1>Claims</h1><p role="status">Loading more…</p>${fetching("/never?2")}`],
    ["PAGE_STILL_LOADING/PARTIAL_PAGE", '<h1>Claims</h1><script src="/never?3"></script><p>The rest</p>'],
    ["PAGE_STILL_LOADING/COMPONENT?", '<h1>Claims</h1><div aria-busy="true">Totals</div>'],
    ["PAGE_STILL_LOADING/COMPONENT?", `<main aria-busy="true">${CLAIM_FORM}</main>`],
    ["PAGE_STILL_LOADING/SPINNER?", `${SPINNER}<p role="alert">Something went wrong.</p>`],
    ["SERVICE_UNAVAILABLE/APPLICATION_ERROR", { status: 500, body: "<h1>Internal Server Error</h1>" }],
    ["SERVICE_UNAVAILABLE/HTTP_ERROR", { status: 429, body: "Slow down" }],
    ["SERVICE_UNAVAILABLE/MAINTENANCE", { status: 503, body: "<h1>Back at six</h1><p>Planned maintenance.</p>" }],
    ["SERVICE_UNAVAILABLE/MAINTENANCE?", "<h1>Sorry, we’re down for maintenance</h1>"],
    ["SERVICE_UNAVAILABLE/APPLICATION_ERROR?", "<h1>Oops! Something went wrong.</h1>"],
    ["SERVICE_UNAVAILABLE/HTTP_ERROR?", { status: 500, body: CLAIM_FORM }],
    ["UPSTREAM_ERROR/PREREQUISITE_NOT_MET", { status: 409, body: "You must register the policy first." }],
    ["UPSTREAM_ERROR/TIMING_RACE", { status: 423, body: "This claim is still being created." }],
    ["UPSTREAM_ERROR/PASSING_SITE_FAULT", `<p role="alert">Could not load your claims.</p>${fetching("/broken")}`],
    ["UPSTREAM_ERROR/SILENT_FAILURE", `<nav>Home</nav><main></main>${fetching("/broken")}`],
    ["PAGE_NOT_FOUND/OTHER", { status: 404, body: '<h1>Lost?</h1><input type="search">' }],
    ["PAGE_NOT_FOUND/OTHER?", "<h1>404 - Page not found</h1>"],
    ["OTHER/OTHER", { status: 418, body: "A teapot" }],
  ];
  const verdict = async () => named(classify(await observe(session)));
  for (const [expected, page] of pages) {
    await show(page, "commit");
    await expect.poll(verdict, { interval: 10, message: JSON.stringify(page) }).toBe(expected);
  }
  await session.go(`${portal.url}/never`, 0);
  await expect.poll(verdict).toBe("PAGE_STILL_LOADING/NAVIGATING");
  // The request that was never answered is not held against the next page.
  await show("<h1>Claims</h1>");
  expect(await verdict()).toBe("plain");

  session.until = 0;
  await show("<button disabled>Pay</button><form><input required><button disabled>Send</button></form>");
  const clicking = async (name) => named(await act(session, { action: "click" }, session.page.getByText(name)));
  expect([await clicking("Pay"), await clicking("Send")]).toEqual([
    "SERVICE_UNAVAILABLE/ELEMENT_TIMEOUT",
    "SERVICE_UNAVAILABLE/ELEMENT_TIMEOUT?",
  ]);
  // As for a pop-up that comes only once the element has been found.
  await show('<button>Pay</button><div style="position:fixed;inset:0">News <button>Close</button></div>');
  expect(await clicking("Pay")).toBe("UNEXPECTED_STATE/DISMISSIBLE Close");
});

test("an ordinary page raises no alarm, whatever it mentions, and even if it never stops polling", async () => {
  const { session, show } = await openSession({ "GET /poll": "1" });
  const pages = [
    '<h1>Jobs</h1><table><tr><td>Internal server error<td>Not found<td class="loading">Loading</table>',
    "<article><h1>Down for maintenance</h1><p>What to tell customers.</p></article>",
    "<h1>Lift 4 is under maintenance</h1>",
    "<h1>Maintenance</h1><p>No visits are planned.</p>",
    "<h1>Order not found</h1>",
    '<h1>Error</h1><p role="alert">This order has already been refunded. You must call us before you try again.</p>',
    '<nav><input type="search"></nav><main><p role="status">No results found</p></main>',
    "<nav>Claims</nav><main></main>",
    '<h1>Step 2</h1><div role="progressbar" aria-valuenow="40">40%</div><progress></progress>',
    `<h1>Loading bay 3</h1>${SPINNER}`,
    '<h1>Claims</h1><p style="margin-top:3000px" role="status">Loading more…</p>',
    `<h1>Something went wrong?</h1><p>Tell us.</p>${CLAIM_FORM}`,
    '<h1>Claims</h1><img src="/broken"><div aria-busy="true" hidden></div>',
  ];
  for (const page of pages) {
    await show(page);
    expect(named(classify(await observe(session))), page).toBe("plain");
  }
  await show('<h1>Board</h1><progress></progress><script>setInterval(() => fetch("/poll"), 20)</script>');
  expect(await awaitPage(session, 240)).toBeUndefined();
});

test("what lies over an element is dismissed by its least committal button, unless it asks for a decision", async () => {
  const { session, show } = await openSession();
  const buttons = (names: string[]) => names.map((name) => `<button>${name}</button>`).join("");
  const modal = (text: string, ...names: string[]) =>
    `<dialog>${text}${buttons(names)}</dialog><script>document.querySelector("dialog").showModal()</script>`;
  const layer = (place: string, text: string, ...names: string[]) =>
    `<div style="position:fixed;background:white;${place}">${text}${buttons(names)}</div>`;
  const [ALL, TOP, MIDDLE] = ["inset:0", "inset:0 0 80%", "inset:30%"];
  const overlays = [
    ["DISMISSIBLE Reject all", layer(TOP, "We use cookies.", "Accept all", "Settings", "Reject all")],
    ["DISMISSIBLE Got it", layer(TOP, "By browsing you agree to cookies. See our terms. ", "Accept", "Got it")],
    ["DISMISSIBLE ×", layer(ALL, "") + layer(MIDDLE, "Join our newsletter", "Subscribe", "No thanks", "×")],
    ["DISMISSIBLE Not now", modal("Do you want to take our survey?", "Yes", "Not now")],
    ["DISMISSIBLE OK", modal("We close early on Friday.", "OK")],
    ["DECISION_REQUIRED", modal("Our terms have changed.", "Close", "Continue")],
    ["DECISION_REQUIRED", modal("By going on you accept our cookies and terms of use.", "OK")],
    ["DECISION_REQUIRED", modal("Terms of use. 1. We use cookies. 2. Fees are due at once. ", "Decline", "Accept")],
    ["DECISION_REQUIRED", modal("An order for 40 boxes of cookies is waiting. ", "Reject", "Approve")],
    ["DECISION_REQUIRED", modal("A draft exists.", "Close", "Keep it", "Discard it")],
    ["DECISION_REQUIRED", layer(ALL, "Which branch?", "Leeds", "York")],
    ["OTHER", layer(ALL, "Your account manager is Sam.")],
    ["OTHER?", layer(TOP, "Toolbar", "Save", "Cancel")],
  ].map(([verdict, html]) => [`UNEXPECTED_STATE/${verdict}`, html]);
  overlays.push(
    ["PAGE_STILL_LOADING/SPINNER", layer(ALL, "Please wait…")],
    ["plain", `<div role="dialog" style="position:fixed;bottom:0">Chat with us?${buttons(["Yes", "Close"])}</div>`],
  );
  for (const [expected, html] of overlays) {
    await show(CLAIM_FORM + html);
    const seen = await inTheWay(session, { action: "fill" }, session.page.locator("[name=order]"));
    expect(named(seen), html).toBe(expected);
  }

  await show(modal("Our terms have changed.", "Accept"));
  const accepting = await inTheWay(session, { action: "click" }, session.page.getByRole("button"));
  expect(named(accepting)).toBe("UNEXPECTED_STATE/DECISION_REQUIRED");

  const clicking = async (name) => named(await inTheWay(session, { action: "click" }, session.page.getByText(name)));
  await show('<a href="/">Home</a><h1>Terms and conditions</h1><p>We use cookies.</p><button>Accept</button>');
  expect([await clicking("Accept"), await clicking("Home")]).toEqual(["UNEXPECTED_STATE/DECISION_REQUIRED", "plain"]);
  for (const [text, expected] of [
    ["Are you sure? ", "plain"],
    ["We have updated our terms. ", "UNEXPECTED_STATE/DECISION_REQUIRED"],
  ]) {
    await show(`<button onclick="box.showModal()">Go</button><dialog id="box">${text}${buttons(["Accept"])}</dialog>`);
    await beforeClick(session, session.page.getByText("Go"));
    await session.page.getByText("Go").click();
    await atRest(session);
    expect(await clicking("Accept"), text).toBe(expected);
  }
});

test("a lazy list is scrolled for an element, and a snapshot has its frames and a bound", async () => {
  const { session, show } = await openSession({ "GET /inner": "<h2>Policy P-7</h2>" });
  await show(`<h1>Claims</h1><iframe title="Policy" src="/inner"></iframe><iframe hidden srcdoc="Unseen"></iframe>
    ${`<p>${"word ".repeat(80)}</p>`.repeat(200)}<p id="more" role="status">Loading more…</p>
    <script>new IntersectionObserver(([{ isIntersecting }]) => {
      if (isIntersecting) more.outerHTML = "<button>Last claim</button>";
    }).observe(more)</script>`);
  expect(await awaitElement(session, { action: "click" }, { name: "Last claim" }, 30)).toHaveProperty("element");
  const { page } = await snapshot(session);
  expect(page).toMatch(
    /"Claims".*are left out here.*"Last claim"\n- iframe "Policy":\n {2}- heading "Policy P-7"[^\n]*$/s,
  );
  expect(page.length).toBeLessThan(MOST_CHARACTERS + 500);
});
