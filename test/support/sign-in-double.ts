// A portal that wants a sign-in, whose forms and answers each test can replace.
import {
  CLAIM_FORM,
  type PortalAnswer,
  type PortalRequest,
  portalOffice,
  type Routes,
  redirect,
} from "./portal-double";

export const ACCOUNT = { username: "buyer@example.com", password: "c0rrect h&rse" };
export const USER_FIELD = `<label>Email <input name="user"></label>`;
export const PASSWORD_FIELD = `<label>Password <input name="password" type="password"></label>`;

export const form = (action: string, fields: string, button = "Continue") =>
  `<form method="post" action="${action}">${fields}<button>${button}</button></form>`;
export const signInPage = (notice = "", more = "") =>
  `<h1>Welcome</h1><p>${notice}</p>${form("/login", USER_FIELD + PASSWORD_FIELD + more, "Sign in")}`;
export const codePage = (notice: string, fields = `<label>Code <input name="code"></label>`) =>
  `<h1>Verify it is you</h1><p>${notice}</p>${form("/second-step", fields, "Verify")}`;

export async function signInOffice({ secret, config, ...options }: Record<string, object> = {}) {
  const sessions = new Set<string>();
  let issued = 0;
  const isIn = ({ headers }: PortalRequest) => sessions.has(/session=(\w+)/.exec(headers.cookie ?? "")?.[1] ?? "");
  const guarded = (answer: PortalAnswer) => (request: PortalRequest) =>
    isIn(request) ? answer : redirect(`/login?next=${request.path}`);
  function letIn() {
    sessions.add(`session${++issued}`);
    return redirect("/", { "set-cookie": `session=session${issued}; Path=/` });
  }
  const isRight = ({ form: sent }: PortalRequest) =>
    sent.user === ACCOUNT.username && sent.password === ACCOUNT.password;
  const filed: Record<string, string>[] = [];
  const routes: Routes = {
    "GET /": guarded(`<h1>Orders of ${ACCOUNT.username}</h1><a href="/logout">Sign out</a>`),
    "GET /new": guarded(CLAIM_FORM),
    "GET /login": signInPage(),
    "POST /login": (request) => (isRight(request) ? letIn() : signInPage("Incorrect email or password.")),
    "POST /claims"(request) {
      if (isIn(request)) filed.push(request.form);
      return guarded("<h1>Filed</h1>")(request);
    },
  };
  const office = await portalOffice(routes, { ...options, config: { ...config }, secret: { ...ACCOUNT, ...secret } });
  return {
    ...office,
    routes,
    sessions,
    filed,
    isIn,
    isRight,
    guarded,
    letIn,
    sentTo: (path: string) => office.portal.writes().flatMap((each) => (each.path === path ? [each.form] : [])),
    test: () => office.api.connections.test({ slug: "portal" }),
    saveSecret: (changes: object = {}) =>
      office.api.connections.update({ slug: "portal", secret: { ...ACCOUNT, ...secret, ...changes } }),
    health: async () => (await office.api.connections.get({ slug: "portal" })).health,
  };
}
