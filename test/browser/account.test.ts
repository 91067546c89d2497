import { unzipSync } from "fflate";
import { expect, inject, test } from "vitest";
import { sharedBrowser } from "~/connections/browser/session/pool";
import { ADDRESS, accountOffice, BACKUP_CODES, KEY, OLD } from "../support/account-portal";
import { complete } from "../support/office";
import { click, fill, open, redirect } from "../support/portal-double";
import { addReceiver } from "../webhooks/receiver";

const MAY_UPDATE = { update_password: true };
const MAY_ENROL = { enrol_authenticator: true };
const NO_PAGE = open("/missing");

/** All that the model was sent and that a person can see, the evidence included. */
async function allShown(office, id: string): Promise<string> {
  const evidence = (await office.db.evidence.findMany()).flatMap(({ dom, console, har, trace }) => [
    dom,
    console,
    har,
    ...Object.values(trace ? unzipSync(trace) : {}),
  ]);
  expect(evidence).not.toEqual([]);
  const lists = [office.model.requests, await office.timelineOf(id), await office.api.audit.list({})];
  return JSON.stringify(lists) + evidence.map((bytes) => Buffer.from(bytes ?? "").toString()).join();
}

test("a password that expires in mid-run is stored before it is sent, promoted, announced and never shown", async () => {
  const office = await accountOffice(MAY_UPDATE);
  const { account, portal } = office;
  const receiver = await addReceiver(office, ["credential.updated"]);
  const whenSent = [];
  account.before = async () => void whenSent.push(await office.stored());
  const form = portal.routes["GET /new"];
  portal.routes["GET /new"] = (request) => {
    if (account.set.length === 0) account.demands = "password";
    return form(request);
  };
  const id = await office.visit(open("/"), click("New claim"), fill("Order", "1042"), NO_PAGE);

  const [fresh] = account.set;
  expect([await office.statusOf(id), account.set]).toEqual(["completed", [expect.stringMatching(/^.{16}$/)]]);
  expect(await office.recoveriesOf(id)).toEqual(["Chose a new password, and stored it. worked"]);
  expect(whenSent).toEqual([{ username: "ada.lovelace", password: OLD, pendingPassword: fresh }]);
  expect(await office.stored()).toEqual({
    username: "ada.lovelace",
    password: fresh,
    passwordSetAt: expect.any(Number),
  });
  expect(receiver.take()).toMatchObject([{ data: { connection: { slug: "portal" }, how: "renewed", by: "Casework" } }]);
  expect((await office.api.audit.list({})).items[0]).toMatchObject({ actor: "Casework", via: "run", target: "Portal" });
  expect(await office.db.effect.count()).toBe(0);
  const shown = await allShown(office, id);
  for (const secret of [OLD, fresh, encodeURIComponent(fresh)]) expect(shown).not.toContain(secret);
});

test("after a crash between submit and promotion, the next sign-in finds that the new password holds", async () => {
  const office = await accountOffice(MAY_UPDATE, { demands: "password", signsOut: true });
  const { account } = office;
  const receiver = await addReceiver(office, ["credential.updated"]);
  const atCrash = [];
  account.after = async () => {
    atCrash.push(await office.stored());
    office.driver.crashAt = () => office.driver.crashes === 0;
    await (await sharedBrowser(inject("chromium"))).close();
    return "drop";
  };
  const first = await office.visit(open("/"));
  const second = await office.visit(open("/"));

  const [fresh] = account.set;
  expect([office.driver.crashes, atCrash]).toMatchObject([1, [{ password: OLD, pendingPassword: fresh }]]);
  expect([await office.statusOf(first), await office.statusOf(second)]).toEqual(["completed", "completed"]);
  expect(account.tried.filter((each) => each !== fresh)).toEqual([OLD, OLD]);
  expect(await office.stored()).toMatchObject({ password: fresh });
  expect([account.set.length, receiver.types()]).toEqual([1, ["credential.updated"]]);
});

test("a change that never arrived is made again with the same password, and no wrong one is tried", async () => {
  const office = await accountOffice(MAY_UPDATE, { demands: "password" });
  const { account } = office;
  account.before = async () => "drop";
  const id = await office.visit(open("/"));
  const { password, pendingPassword } = await office.stored();
  expect([password, account.set]).toEqual([OLD, []]);

  account.before = async () => undefined;
  await office.pass(60);
  expect([await office.statusOf(id), account.set]).toEqual(["completed", [pendingPassword]]);
  expect(new Set(account.tried)).toEqual(new Set([OLD]));
});

test("two runs that meet the page at once change the password once, and both sign in with it", async () => {
  const office = await accountOffice(MAY_UPDATE, { demands: "password", signsOut: true });
  const { account, sessions } = office;
  const shownTo = () =>
    office.portal.requests.filter(({ path }) => path === "/password").map(({ headers }) => headers.cookie);
  account.before = async () => void (await expect.poll(() => new Set(shownTo()).size, { timeout: 60_000 }).toBe(2));
  office.script([open("/")], [complete]);
  const ids = await office.addMany(2);
  await office.work();
  expect(await Promise.all(ids.map(office.statusOf))).toEqual(["completed", "completed"]);
  expect([account.set.length, sessions.size, (await office.stored()).password]).toEqual([1, 2, account.password]);
});

test("a write that the portal answers by demanding a password is in doubt, and is not taken as made", async () => {
  const office = await accountOffice(MAY_UPDATE);
  office.portal.routes["POST /claims"] = redirect("/password");
  const id = await office.visit(open("/new"), click("File claim"));
  expect(await office.openRequests(id)).toMatchObject([{ kind: "unknown_outcome" }]);
});

test("an optional update is skipped, and a required one that is not allowed flags the connection", async () => {
  const office = await accountOffice({}, { demands: "offer" });
  const skipped = await office.visit(open("/new"));
  expect(office.told()[0].text).toContain("New claim");
  expect(await office.recoveriesOf(skipped)).toEqual(["Put off a password update with “Remind me later”. worked"]);

  office.account.demands = "password";
  const receiver = await addReceiver(office, ["connection.unhealthy"]);
  const id = await office.visit(open("/"));
  expect(await office.failureOf(id)).toMatchObject({ subType: "PASSWORD_UPDATE_REQUIRED/OTHER" });
  expect(await office.api.connections.get({ slug: "portal" })).toMatchObject({
    health: "credentials",
    healthMessage: expect.stringContaining("Change it in the portal and enter it in this connection"),
  });
  expect([receiver.types(), office.account.set]).toEqual([["connection.unhealthy"], []]);
});

test("a dry run changes no password, and one that the portal refuses is dropped", async () => {
  const office = await accountOffice(MAY_UPDATE, { demands: "password", refuses: true });
  const submits = () => office.portal.writes().filter(({ path }) => path === "/password").length;
  office.script([open("/")], [complete]);
  const dry = await office.api.rehearsals.dryRun({ agent: "refunds", case: { title: "A claim", data: {} } });
  await office.work();
  expect(JSON.stringify(await office.api.rehearsals.get({ id: dry.id }))).toContain("a dry run never does");
  expect(submits()).toBe(0);

  const id = await office.visit(open("/"));
  expect((await office.failureOf(id)).message).toContain("too similar to an earlier one");
  expect([submits(), await office.stored()]).toEqual([1, { username: "ada.lovelace", password: OLD }]);
});

test("an authenticator is set up from its QR code, and neither its key nor the backup codes are shown", async () => {
  const office = await accountOffice(MAY_ENROL, { demands: "authenticator" });
  const receiver = await addReceiver(office, ["credential.updated"]);
  const whenSent = [];
  office.account.before = async () => void whenSent.push(await office.stored());
  const id = await office.visit(open("/"), NO_PAGE);

  expect(await office.recoveriesOf(id)).toEqual(["Set up an authenticator, and stored its key. worked"]);
  expect(whenSent).toMatchObject([{ pendingAuthenticator: ADDRESS }]);
  expect([(await office.stored()).authenticator, receiver.types()]).toEqual([ADDRESS, ["credential.updated"]]);
  const shown = await allShown(office, id);
  for (const secret of [KEY, ...BACKUP_CODES, "data:image/gif"]) expect(shown).not.toContain(secret);
});

test("a key from the page's text whose confirmation got no reply is promoted by the next sign-in", async () => {
  const spaced = KEY.replace(/.{4}(?!$)/g, "$& ");
  const office = await accountOffice(MAY_ENROL, {
    demands: "authenticator",
    shows: `<p>Key: <code>${spaced}</code></p>`,
  });
  office.account.after = async () => {
    // A sign-in waits for a code that has not been used.
    office.clock.advance(30);
    return "drop";
  };
  const id = await office.visit(open("/"));
  expect(await office.stored()).toMatchObject({ pendingAuthenticator: spaced });

  await office.pass(60);
  expect([await office.statusOf(id), (await office.stored()).authenticator]).toEqual(["completed", spaced]);
  expect(await allShown(office, id)).not.toMatch(/KRSX.?G5CT/);
});

test("a key and backup codes on a settings page are masked, and set-up that is not allowed is flagged", async () => {
  const office = await accountOffice({}, { shows: `<a href="${ADDRESS}">Open the app</a>` });
  const codes = BACKUP_CODES.map((each) => `<li>${each}</li>`).join("");
  office.portal.routes["GET /settings"] =
    `<h1>Add an authenticator</h1><p>Key: ${KEY}</p><h2>Backup codes</h2>${codes}`;
  office.portal.routes["GET /later"] = () => {
    office.account.demands = "authenticator";
    return "<h1>Later</h1>";
  };
  const id = await office.visit(open("/"), open("/settings"), open("/later"), open("/"));
  expect(await office.failureOf(id)).toMatchObject({ subType: "AUTHENTICATION/TWO_FACTOR_SETUP_REQUIRED" });
  const shown = await allShown(office, id);
  expect(shown).toContain("Add an authenticator");
  for (const secret of [KEY, ...BACKUP_CODES]) expect(shown).not.toContain(secret);
});

test("an edit keeps what only Casework knows, unless it names another account, address or value", async () => {
  const office = await accountOffice({});
  const typed = { username: "ada.lovelace", password: OLD };
  const [pending, enrolled] = [{ pendingPassword: "Pending-1" }, { authenticator: KEY, authenticatorSetAt: 1 }];
  const all = { ...typed, ...pending, ...enrolled };
  const { id } = await office.api.connections.get({ slug: "portal" });
  const edits = [
    [{ name: "Claims" }, all],
    [{ secret: typed }, all],
    [{ secret: { username: "ada.lovelace" }, keepOthers: true }, all],
    [{ secret: { ...typed, pendingPassword: "Planted" } }, all],
    [
      { secret: { password: "Reset-2" }, keepOthers: true },
      { ...typed, ...enrolled, password: "Reset-2" },
    ],
    [{ secret: { ...typed, username: "grace" } }, { ...typed, username: "grace" }],
    [{ secret: null }, {}],
    [{ secret: typed, config: { baseUrl: "https://elsewhere.example" } }, typed],
  ];
  for (const [edit, left] of edits) {
    const secret = office.platform.vault.seal(JSON.stringify(all), id);
    await office.db.connection.update({ where: { id }, data: { secret } });
    const view = await office.api.connections.update({ slug: "portal", ...edit });
    expect(await office.stored(), JSON.stringify(edit)).toEqual(left);
    expect(JSON.stringify(view)).not.toMatch(/Pending-1|KRSX/);
  }
});
