// A supplier's portal, in which damaged goods are claimed for. Its pages are for a real browser.
import { randomUUID } from "node:crypto";
import { seeds } from "../seeds";
import { type Arrival, defineStandIn, formWords } from "../stand-in";
import { page, redirect } from "./layout";
import { claimPage, claimsPage, confirmationPage, ordersPage, signInPage } from "./pages";
import { fileClaim, type Records, recordsSchema, seed, tables } from "./records";

const notFound = (): Response => page("Page not found", "", { status: 404 });
const outOfDate = (): Response => page("This form is out of date", "<p>Open it again.</p>", { status: 400 });

function signIn({ method, url, text }: Arrival): Response {
  if (method !== "POST") return signInPage(url.searchParams.get("next") ?? "/orders");
  const next = new URLSearchParams(text).get("next") ?? "";
  return redirect(/^\/\w\S*$/.test(next) ? next : "/orders", {
    "set-cookie": `session=${randomUUID()}; Path=/; HttpOnly`,
  });
}

function answer(records: Records, arrival: Arrival): Response {
  const { method, url, headers, text } = arrival;
  if (url.pathname === "/sign-in") return signIn(arrival);
  const session = /\bsession=(\w+)/.exec(headers.get("cookie") ?? "")?.[1];
  if (!session) return redirect(`/sign-in?next=${encodeURIComponent(url.pathname + url.search)}`);

  const form = method === "POST" ? new URLSearchParams(text) : url.searchParams;
  const order = records.orders.find(({ number }) => number === form.get("order"));
  const token = `${session}.${randomUUID()}`;
  switch (`${method} ${url.pathname}`) {
    case "GET /":
      return redirect("/orders");
    case "GET /orders":
      return ordersPage(records, form.get("q")?.trim() ?? "");
    case "GET /claims":
      return claimsPage(records, form.get("order") ?? "");
    case "GET /claims/new":
      return order ? claimPage(order, token) : notFound();
    case "POST /claims": {
      if (!order || !form.get("csrf_token")?.startsWith(`${session}.`)) return outOfDate();
      const filed = fileClaim(records, order, form);
      return "error" in filed ? claimPage(order, token, { ...filed, form }) : redirect(`/claims/${filed.id}`);
    }
    default: {
      const claim = records.claims.find(({ id }) => url.pathname === `/claims/${id}`);
      return claim ? confirmationPage(claim) : notFound();
    }
  }
}

export const portal = defineStandIn({
  account: {
    config: {
      baseUrl: "https://portal.oakfield.example",
      forms: [
        {
          request: "POST /claims",
          reference: "order",
          check: { path: "/claims?order={order}", shows: "for order {order}:", none: "No claims found" },
        },
      ],
    },
    secret: { username: "practice-buyer", password: "opens-nothing" },
  },
  isWrite: ({ method, url }) => method === "POST" && url.pathname !== "/sign-in",
  troubles: {
    refuse: outOfDate,
    rate_limit: () => page("Too many requests", "<p>Try again in a moment.</p>", { status: 429 }),
    dead_credentials: () => redirect("/sign-in"),
  },
  wordsOf: formWords,
  stateSchema: recordsSchema,
  seedSchema: seeds.browser,
  answer,
  seed,
  tables,
});
