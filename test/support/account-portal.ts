// A portal with one account, whose password can expire and which can require an authenticator.
import { randomUUID } from "node:crypto";
import { TOTP } from "otpauth";
import qrcode from "qrcode-generator";
import { CLAIM_FORM, type PortalAnswer, type PortalRequest, portalOffice, redirect } from "./portal-double";

export const OLD = "Old-password-1";
export const KEY = "KRSXG5CTMVRXEZLUJBSWY3DPEHPK3PXP";
export const ADDRESS = `otpauth://totp/Portal:ada?secret=${KEY}&issuer=Portal`;
export const BACKUP_CODES = ["7f3k-92md", "p0q8-x1z4", "wkfj-qhzn", "5512-aa90", "m3n4-b5v6"];

export function qrPicture(text: string): string {
  const code = qrcode(0, "M");
  code.addData(text);
  code.make();
  return code.createImgTag(4, 0);
}

const field = (label: string, name: string, more = "") => `<label>${label} <input name="${name}" ${more}></label>`;
const form = (action: string, fields: string, button: string) =>
  `<form method="post" action="${action}">${fields}<button>${button}</button></form>`;
const alert = (text: string) => (text ? `<p role="alert">${text}</p>` : "");

export const signInPage = (error = "") =>
  `<h1>Sign in</h1>${alert(error)}${form("/login", field("User name", "user") + field("Password", "password", 'type="password"'), "Sign in")}`;
export const PASSWORD_FORM = form(
  "/password",
  field("Current password", "current", 'type="password"') +
    field("New password", "fresh", 'type="password" maxlength="16"') +
    field("Repeat it", "again", 'type="password"'),
  "Change password",
);
export const CODE_FORM = form("/enrol", field("Code", "code"), "Verify");
const expiredPage = (error = "") =>
  `<h1>Your password has expired</h1>${alert(error)}<p>Use at least 12 characters, with a digit and one of % + =</p>${PASSWORD_FORM}`;

export async function accountOffice(recoveries: Record<string, boolean>, start: object = {}) {
  const account = {
    password: OLD,
    demands: undefined as "password" | "offer" | "authenticator" | undefined,
    enrolled: false,
    /** How the set-up page shows the key. */
    shows: qrPicture(ADDRESS),
    /** It ends every session when the password changes. */
    signsOut: false,
    refuses: false,
    /** Every password that was tried, and every one that was set. */
    tried: [] as string[],
    set: [] as string[],
    /** Called when a change arrives. With an answer, the change is not made. */
    before: async (): Promise<PortalAnswer | undefined> => undefined,
    /** Called once it is made. An answer replaces the usual one. */
    after: async (): Promise<PortalAnswer | undefined> => undefined,
    ...start,
  };
  const sessions = new Map<string, "in" | "code" | "skipped">();
  const idOf = ({ headers }: PortalRequest) => headers.cookie?.replace("sid=", "") ?? "";
  const isCode = (token = "") =>
    new TOTP({ secret: KEY }).validate({ token, timestamp: office.clock.now().getTime() }) !== null;
  const guarded = (page: string) => (request: PortalRequest) => {
    const state = sessions.get(idOf(request));
    if (!state || state === "code") return redirect("/login");
    return account.demands && state !== "skipped" ? redirect(`/${account.demands}`) : page;
  };

  const office = await portalOffice(
    {
      "GET /": guarded(`<h1>Claims</h1><a href="/new">New claim</a>`),
      "GET /new": guarded(`<h1>New claim</h1>${CLAIM_FORM}`),
      "GET /login": signInPage(),
      "POST /login"({ form: { password = "" } }) {
        account.tried.push(password);
        if (password !== account.password) return signInPage("Incorrect user name or password.");
        const id = randomUUID();
        sessions.set(id, account.enrolled ? "code" : "in");
        return redirect(account.enrolled ? "/code" : "/", { "set-cookie": `sid=${id}` });
      },
      "GET /code": `<h1>Two-factor authentication</h1><p>Enter the code from your authenticator app.</p>${CODE_FORM.replace("/enrol", "/code")}`,
      "POST /code"(request) {
        if (isCode(request.form.code)) sessions.set(idOf(request), "in");
        return redirect("/");
      },
      "GET /offer": `<h1>Your password expires in 3 days</h1>${PASSWORD_FORM}${form("/later", "", "Remind me later")}`,
      "POST /later"(request) {
        sessions.set(idOf(request), "skipped");
        return redirect("/");
      },
      "GET /password": expiredPage(),
      async "POST /password"({ form: { current, fresh = "", again } }) {
        const instead = await account.before();
        if (instead) return instead;
        const isFit = /^(?=.*\d)(?=.*[%+=])[\w%+=]{12,16}$/.test(fresh) && fresh === again;
        if (account.refuses || current !== account.password || !isFit)
          return expiredPage("That password is too similar to an earlier one.");
        Object.assign(account, { password: fresh, demands: undefined });
        account.set.push(fresh);
        if (account.signsOut) sessions.clear();
        return (
          (await account.after()) ?? (account.signsOut ? signInPage("Your password has been changed.") : redirect("/"))
        );
      },
      "GET /authenticator": () =>
        `<h1>Set up two-factor authentication</h1><p>It is required for all accounts.</p>${account.shows}${CODE_FORM}`,
      async "POST /enrol"({ form: { code } }) {
        await account.before();
        if (!isCode(code)) return redirect("/authenticator");
        Object.assign(account, { enrolled: true, demands: undefined });
        const codes = BACKUP_CODES.map((each) => `<li>${each}</li>`).join("");
        return (await account.after()) ?? `<h1>Save your backup codes</h1><ul>${codes}</ul><a href="/">Done</a>`;
      },
    },
    { secret: { username: "ada.lovelace", password: OLD }, agent: { recoveries } },
  );

  async function stored() {
    const { id, secret } = await office.db.connection.findFirstOrThrow({ where: { slug: "portal" } });
    return JSON.parse(secret ? office.platform.vault.open(secret, id) : "{}");
  }
  return { ...office, account, sessions, stored };
}
