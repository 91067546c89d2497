import { inject } from "vitest";
import { call } from "../support/model-double";
import { inTurn } from "../support/office";
import { CLAIM_FORM, startPortal } from "../support/portal-double";
import { conformance } from "./suite";

const SIGN_IN = `<h1>Sign in</h1><p role="alert">Incorrect user name or password.</p><form method="post" action="/sign-in">
<label>User name <input name="username"></label><label>Password <input name="password" type="password"></label><button>Sign in</button></form>`;

const TROUBLES = {
  refuse: { status: 422, body: "<h1>This order cannot be claimed for</h1>" },
  rate_limit: { status: 429 },
  lose_reply: "drop",
  lose_request: "drop",
};

conformance({
  kind: "browser",
  platform: { browsers: { program: inject("chromium"), most: 4 } },
  crowd: 2,
  async start() {
    const claims: string[] = [];
    let next = inTurn<string>();
    const portal = await startPortal({
      "GET /": "<h1>Orders</h1>",
      "GET /new": ({ query }) => CLAIM_FORM.replace("<input", `<input value="${query.get("order")}"`),
      "GET /claims": ({ query }) => `<h1>${claims.includes(query.get("order")) ? "Filed" : "No claims"}</h1>`,
      "POST /claims"({ form }) {
        const trouble = next();
        if (!trouble || trouble === "lose_reply") claims.push(form.order);
        return TROUBLES[trouble] ?? "<h1>Filed</h1>";
      },
    });
    const check = { path: "/claims?order={order}", shows: "Filed", none: "No claims" };
    return {
      claims,
      close: async () => {},
      config: { baseUrl: portal.url, forms: [{ request: "POST /claims", reference: "order", check }] },
      secret: { username: "claims-desk", password: "an old password" },
      cause(trouble) {
        if (trouble !== "dead_credentials") next = inTurn(trouble);
        else for (const route of [...Object.keys(portal.routes), "POST /sign-in"]) portal.routes[route] = SIGN_IN;
      },
    };
  },
  writes: {
    submit: {
      steps: (n) => [call("it_open", { path: `/new?order=o${n}` }), call("it_click", { name: "File claim" })],
      times: ({ claims }, n) => claims.filter((order) => order === `o${n}`).length,
      lostReply: "settles",
      lostRequest: "settles",
    },
  },
});
