import { TOTP } from "otpauth";
import { expect, onTestFinished, test } from "vitest";
import { contextsOpen } from "~/connections/browser/session/pool";
import { sourceOfCode } from "~/connections/browser/sign-in/entries";
import { codeIn } from "~/connections/browser/sign-in/mailed-code";
import { complete } from "../support/office";
import { CLAIM_FORM, click, fill, open, redirect } from "../support/portal-double";
import {
  ACCOUNT,
  codePage,
  form,
  PASSWORD_FIELD,
  signInOffice,
  signInPage,
  USER_FIELD,
} from "../support/sign-in-double";
import { startGmail } from "../support/stand-ins/gmail";

const KEY = "JBSWY3DPEHPK3PXPJBSWY3DP";
const CLAIM = [open("/new"), fill("Order", "1042"), click("File claim")];

test("a run's first sign-in is no recovery and no write, and the model sees none of it", async () => {
  const office = await signInOffice({ agent: { recoveries: { sign_in: false } } });
  const id = await office.visit(open("/"));
  expect(await office.statusOf(id)).toBe("completed");
  expect(office.sentTo("/login")).toEqual([{ user: ACCOUNT.username, password: ACCOUNT.password }]);
  expect([await office.recoveriesOf(id), await office.db.effect.count()]).toEqual([[], 0]);
  const seen = JSON.stringify([office.model.requests, await office.timelineOf(id)]);
  expect(seen).toContain("Orders of [hidden]");
  expect(seen).not.toMatch(/buyer@|c0rrect/);
});

test("when the session has ended it signs in again, and goes on with its fields entered again", async () => {
  const office = await signInOffice({ agent: { rules: [{ tool: "portal_submit", action: "ask" }] } });
  const id = await office.visit(...CLAIM, open("/"));
  office.sessions.clear();
  office.routes["GET /login"] = signInPage("Your session has expired.");
  office.routes["GET /form"] = signInPage();
  office.routes["POST /claims"] = ({ form: sent }) => {
    office.filed.push(sent);
    office.sessions.clear();
    office.routes["GET /login"] = `<p>You have signed in elsewhere.</p><a href="/form">Log in</a>`;
    return "<h1>Filed</h1>";
  };
  await office.answer(id, "approve");
  expect([await office.statusOf(id), office.filed]).toEqual(["completed", [{ order: "1042" }]]);
  expect((await office.timelineOf(id)).filter(({ type }) => type === "recovered")).toMatchObject([
    { text: "Signed in again.", detail: "The session has expired.", outcome: "worked" },
    { text: "Signed in again.", detail: "The portal has ended the session.", outcome: "worked" },
  ]);
});

test("a submit that is turned away for want of a session is made once more, after signing in", async () => {
  const office = await signInOffice();
  const file = office.routes["POST /claims"];
  const answers = [redirect("/login?next=/claims"), { status: 401 }];
  office.routes["POST /claims"] = (request) => {
    if (answers.length === 0) return file(request);
    office.sessions.clear();
    return answers.shift();
  };
  const id = await office.visit(...CLAIM);
  await office.pass(60);
  expect([await office.statusOf(id), office.filed]).toEqual(["completed", [{ order: "1042" }]]);
});

test("a submit that is only answered with the sign-in page is not made again: its check page signs in and finds it", async () => {
  const check = { path: "/claims", shows: "Claim for {order}", none: "No claims" };
  const office = await signInOffice({ config: { forms: [{ request: "POST /claims", reference: "order", check }] } });
  office.routes["GET /claims"] = (request) =>
    office.guarded(office.sentTo("/claims").length > 0 ? "<p>Claim for 1042</p>" : "<p>No claims</p>")(request);
  office.routes["POST /claims"] = () => {
    office.sessions.clear();
    return redirect("/login");
  };
  const id = await office.visit(...CLAIM);
  await office.pass(60);
  expect([await office.statusOf(id), office.sentTo("/claims").length]).toEqual(["completed", 1]);
});

test("a dialog's script signs in, and a write that the page then makes by itself does not slip through", async () => {
  const office = await signInOffice();
  const dialog = `<dialog><h2>Log in</h2>${USER_FIELD}${PASSWORD_FIELD}<button onclick="enter()">Go</button></dialog><script>
    const [user, password] = document.querySelectorAll("dialog input");
    document.querySelector("dialog").showModal();
    async function enter() {
      await fetch("/api/enter", { method: "POST", body: new URLSearchParams({ user: user.value, password: password.value }) });
      await fetch("/claims", { method: "POST", body: "order=7" }).catch(() => {});
      document.querySelector("dialog").close();
    }</script>`;
  office.routes["GET /app"] = (request) => CLAIM_FORM + (office.isIn(request) ? "" : dialog);
  office.routes["POST /api/enter"] = office.routes["POST /login"];
  const id = await office.visit(open("/app"));
  expect([await office.statusOf(id), office.portal.writes().map(({ path }) => path)]).toEqual([
    "completed",
    ["/api/enter"],
  ]);
});

test("ordinary pages with a password field are left alone, and so is signing out", async () => {
  const office = await signInOffice();
  const pages = [
    `<h1>Login details</h1>${form("/users", USER_FIELD + PASSWORD_FIELD, "Create user")}`,
    `<h1>Approve the payment</h1>${form("/pay", PASSWORD_FIELD, "Confirm")}`,
    `<h1>Prices</h1><table><tr><th>Item<tr><td>Oak</table>${form("/login", USER_FIELD + PASSWORD_FIELD, "Sign in")}`,
    `<h1>Orders</h1><a href="/login">Sign out</a>`,
  ];
  for (const [index, page] of pages.entries()) office.routes[`GET /${index}`] = page;
  const id = await office.visit(...pages.map((_, index) => open(`/${index}`)), click("Sign out"));
  expect([await office.statusOf(id), office.portal.writes()]).toEqual(["completed", []]);
});

test("a bad password is tried once, by runs at once, probes and Test, until a person saves it again", async () => {
  const office = await signInOffice({ secret: { password: "mistyped" } });
  office.script([open("/")], [complete]);
  const ids = await office.addMany(2);
  await office.work();
  expect(await office.failureOf(ids[0])).toMatchObject({
    code: "connection_unresolved",
    subType: "AUTHENTICATION/BAD_CREDENTIALS",
  });
  expect(await office.health()).toBe("credentials");
  const waiting = await office.add();
  await office.pass(301);
  expect(await office.test()).toEqual({ ok: false, message: expect.stringContaining("Incorrect email or password.") });
  expect(office.sentTo("/login")).toHaveLength(1);

  await office.saveSecret(ACCOUNT);
  await office.pass(60);
  expect([await office.statusOf(waiting), await office.health()]).toEqual(["completed", "ok"]);
});

test("a password whose answer was never seen is not sent again by a run, but an outage bars nothing", async () => {
  const office = await signInOffice();
  const signIn = office.routes["POST /login"];
  const answers = [{ status: 503, body: "<h1>Service unavailable</h1>" }, "drop"];
  office.routes["POST /login"] = (request) => answers.shift() ?? signIn(request);
  const id = await office.visit(open("/"));
  await office.pass(60);
  expect((await office.failureOf(id)).message).toContain("A sign-in was cut short");
  expect(office.sentTo("/login")).toHaveLength(2);
  expect(await office.test()).toEqual({ ok: true, message: expect.stringContaining("Signed in") });
});

test.each([
  ["LOCKED", () => signInPage("Your account has been locked.")],
  ["SILENT_FAILURE", () => redirect("/public")],
  ["ACCESS_DENIED", (office) => office.letIn()],
  ["CODE_REJECTED", () => codePage("Open your authenticator app.")],
])("%s flags the connection, and is not tried again", async (subType, answer) => {
  const office = await signInOffice({ secret: { authenticator: KEY } });
  Object.assign(office.routes, {
    "GET /": office.guarded({ status: 403, body: "<h1>Forbidden</h1>" }),
    "GET /public": "<h1>Oakfield Supplies</h1>",
    "POST /login": () => answer(office),
    "POST /second-step": codePage("That code is not valid."),
  });
  const id = await office.visit(open("/"));
  expect([(await office.failureOf(id)).subType, await office.health()]).toEqual([
    `AUTHENTICATION/${subType}`,
    "credentials",
  ]);
  office.clock.advance(30);
  expect([(await office.test()).ok, office.sentTo("/login").length]).toEqual([false, 1]);
});

test("a form that leads to another host gets no password", async () => {
  const office = await signInOffice();
  office.routes["GET /login"] = signInPage().replace("/login", `${office.shop.url}/login`);
  expect((await office.test()).message).toContain("outside the connection's hosts");
  const config = { baseUrl: office.portal.url, hosts: [new URL(office.shop.url).host] };
  await expect(office.api.connections.update({ slug: "portal", config })).rejects.toThrow("Enter them all again");
});

test("name, password and an authenticator's code go on three pages, and no two runs use one code", async () => {
  const totp = new TOTP({ secret: KEY, label: "buyer" });
  const office = await signInOffice({ secret: { authenticator: totp.toString() } });
  const boxes = [..."012345"].map((name) => `<input name="${name}" maxlength="1">`).join("");
  const used = [];
  Object.assign(office.routes, {
    "GET /login": `<h1>Sign in</h1>${form("/who", USER_FIELD, "Next")}`,
    "POST /who": form("/login", PASSWORD_FIELD),
    "POST /login": codePage("", boxes).replace("<form", `<form oninput="this[5].value && this.submit()"`),
    "POST /second-step"({ form: digits }) {
      used.push(Object.values(digits).join(""));
      const isRight = used.at(-1) === totp.generate({ timestamp: office.clock.now().getTime() });
      return isRight ? office.letIn() : codePage("Wrong code.", boxes);
    },
  });
  office.script([open("/")], [complete]);
  const ids = await office.addMany(2);
  const working = office.work();
  await expect.poll(() => office.db.case.count({ where: { status: "completed" } }), { timeout: 60_000 }).toBe(1);
  expect(used).toHaveLength(1);
  office.clock.advance(30);
  await working;
  await office.pass(5);
  expect([await Promise.all(ids.map(office.statusOf)), new Set(used).size]).toEqual([["completed", "completed"], 2]);
});

test("a texted code comes from a person, who may mistype it, and the run goes on at the code page", async () => {
  const office = await signInOffice();
  Object.assign(office.routes, {
    "POST /login": redirect("/second-step"),
    "GET /second-step": codePage("We sent a text message to your phone."),
    "POST /second-step": ({ form: { code } }) => (code === "481516" ? office.letIn() : codePage("Wrong code.")),
  });
  const id = await office.visit(open("/"));
  expect([await office.openRequests(id), contextsOpen()]).toMatchObject([
    [{ title: "The portal asks for a one-time code" }],
    0,
  ]);
  await office.answer(id, "answer", { text: "481515" });
  await office.answer(id, "answer", { text: "481 516" });
  expect([await office.statusOf(id), office.told()[0].text]).toEqual([
    "completed",
    expect.stringContaining("Orders of"),
  ]);
  expect(office.portal.requests.filter(({ path }) => path === "/second-step").map(({ method }) => method)).toEqual([
    "GET",
    "POST",
    "POST",
  ]);
  expect(office.sentTo("/login")).toHaveLength(1);
  const shown = [office.model.requests, await office.timelineOf(id), await office.api.requests.list({ case: id })];
  expect(JSON.stringify(shown)).not.toMatch(/\b481 ?51[56]\b/);
});

test("a mailed code is taken from the sender's mail that came after it was asked for", async () => {
  const office = await signInOffice({ config: { mailedCode: { connection: "mail", from: "codes@oak.example" } } });
  const gmail = await startGmail(office.clock);
  onTestFinished(gmail.close);
  await office.api.connections.create({ slug: "mail", kind: "gmail", config: gmail.config, secret: gmail.secret });
  const mail = (from: string, code: string) =>
    gmail.add(`From: ${from}\r\nSubject: Sign in\r\n\r\nYour code is ${code}.`);
  await mail("codes@oak.example", "111111");
  office.routes["POST /login"] = async () => {
    await mail("codes@oak.example", "222222");
    await mail('"codes@oak.example" <other@example.com>', "333333");
    return codePage("We emailed you a code.");
  };
  office.routes["POST /second-step"] = office.letIn;
  expect([(await office.test()).ok, office.sentTo("/second-step")]).toEqual([true, [{ code: "222222" }]]);
});

test("an agent's own reading of a CAPTCHA in a form is not typed", async () => {
  const office = await signInOffice();
  office.routes["GET /new"] = CLAIM_FORM.replace("<button", `<label>Captcha <input name="answer"></label><button`);
  office.routes["POST /claims"] = "<h1>Filed</h1>";
  const id = await office.visit(...CLAIM.toSpliced(2, 0, fill("Captcha", "guess")));
  await office.answer(id, "correct", { input: { Captcha: "xk7q" } });
  expect(office.sentTo("/claims")).toEqual([{ order: "1042", answer: "xk7q" }]);
});

test("a CAPTCHA goes to a person: a picture to be read, and a widget to be waited out", async () => {
  const office = await signInOffice();
  let pictures = 0;
  Object.assign(office.routes, {
    "GET /login": signInPage("", `<div class="g-recaptcha"></div>`),
    "GET /picture": () => ({ headers: { "content-type": "image/svg+xml" }, body: `<svg id="${++pictures}"/>` }),
  });
  const id = await office.visit(open("/"));
  expect(await office.openRequests(id)).toMatchObject([
    { title: expect.stringContaining("cannot be answered with text") },
  ]);
  office.routes["GET /login"] = signInPage("", `<img src="/picture"><input name="captcha">`);
  await office.answer(id, "answer", { text: "Try again" });
  expect([await office.openRequests(id), office.portal.writes()]).toMatchObject([
    [{ title: "The portal shows a CAPTCHA" }],
    [],
  ]);
  const shown = pictures;
  await office.answer(id, "answer", { text: "xk7q" });
  expect([await office.statusOf(id), office.sentTo("/login"), pictures]).toMatchObject([
    "completed",
    [{ captcha: "xk7q" }],
    shown,
  ]);
});

test.each([
  ["Your code is 481516. It expires in 10 minutes. © 2026", "481516"],
  ["481 516 is your Oakfield code\nSuite 1200, https://x.example/u/99887766", "481516"],
  ["Account 55512345\nSign-in code: 204060", "204060"],
  ["Your PIN: 4815", "4815"],
  ["Invoices 100200 and 100300 are due", undefined],
])("the code in %j is %s", (text, code) => {
  expect(codeIn(text)).toBe(code);
});

test.each([
  ["Enter the code from the authenticator app on your phone", true, true, "app"],
  ["We emailed you a code", true, true, "mail"],
  ["We emailed you a code", true, false, "person"],
  ["We sent a code by SMS", true, true, "person"],
  ["Enter your code", false, true, "mail"],
])("for “%s” (authenticator %s, mailbox %s) the code comes from: %s", (text, app, mail, source) => {
  expect(sourceOfCode(text, { app, mail })).toBe(source);
});
