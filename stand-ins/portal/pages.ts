import { escaped, page } from "./layout";
import { type Claim, dollars, type Order, PROBLEMS, type Records } from "./records";

const SPINNER_MS = 700;

const NEWS = `<dialog><h2>What's new</h2><p>Our spring catalogue is out.</p><button onclick="this.parentNode.close(); localStorage.seenNews = true">Dismiss</button></dialog>
<script>if (!localStorage.seenNews) document.querySelector("dialog").showModal()</script>`;

const hidden = (name: string, value: string): string =>
  `<input type="hidden" name="${name}" value="${escaped(value)}">`;

const inWords = ({ id, order, problem, amount }: Claim): string =>
  escaped(`Claim ${id} for order ${order}: ${problem}, ${dollars(amount)}`);

export function signInPage(next: string): Response {
  const form = `<form method="post" action="/sign-in">${hidden("next", next)}
<label for="user">User name</label><input id="user" name="username" autocomplete="username" required>
<label for="password">Password</label><input id="password" name="password" type="password" autocomplete="current-password" required>
<button>Sign in</button></form>`;
  return page("Sign in", form, { signedIn: false });
}

export function ordersPage({ orders, claims }: Records, wanted: string): Response {
  const rows = orders
    .filter(({ number }) => !wanted || number === wanted)
    .map(({ number, item, total }) => {
      const link = `<a href="/claims/new?order=${encodeURIComponent(number)}">Make a claim</a>`;
      const claim = claims.find(({ order }) => order === number)?.id ?? link;
      return `<tr><td>${escaped(number)}<td>${escaped(item)}<td>${dollars(total)}<td>${claim}`;
    });
  const search = `<form role="search" action="/orders"><label for="q">Order number</label><input id="q" name="q" value="${escaped(wanted)}"><button>Search</button></form>`;
  const table = `<table><tr><th>Order<th>Item<th>Total<th>Claim${rows.join("")}</table>`;
  return page("Your orders", search + (rows.length > 0 ? table : "<p>No orders found.</p>") + NEWS);
}

/** A new form is slow to show. One that was refused comes back at once, as it was sent. */
export function claimPage(order: Order, token: string, refused?: { error: string; form: URLSearchParams }): Response {
  const options = PROBLEMS.map(
    (each) => `<option${each === refused?.form.get("problem") ? " selected" : ""}>${each}</option>`,
  );
  const invalid =
    refused && `aria-invalid="true" aria-describedby="error" value="${escaped(refused.form.get("amount") ?? "")}"`;
  const form = `<form method="post" action="/claims"${refused ? "" : " hidden"}>${hidden("csrf_token", token)}${hidden("order", order.number)}
<p>Order ${escaped(order.number)}, ${escaped(order.item)}, ${dollars(order.total)}</p>
<label for="problem">Problem</label><select id="problem" name="problem" required><option value="">Choose one</option>${options.join("")}</select>
<label for="amount">Amount in dollars</label><input id="amount" name="amount" inputmode="decimal" required ${invalid ?? ""}>
${refused ? `<p id="error" role="alert">${escaped(refused.error)}</p>` : ""}<button>File claim</button></form>`;
  if (refused) return page("Make a claim", form, { status: 422 });
  const spinner = `<div role="progressbar" aria-label="Loading"></div>
<script>setTimeout(() => { document.querySelector("[role=progressbar]").remove(); document.forms[0].hidden = false }, ${SPINNER_MS})</script>`;
  return page("Make a claim", form + spinner);
}

export function confirmationPage(claim: Claim): Response {
  return page("Your claim has been filed", `<p>${inWords(claim)}</p><p>We answer claims within five working days.</p>`);
}

export function claimsPage({ claims }: Records, wanted: string): Response {
  const items = claims.filter(({ order }) => !wanted || order === wanted).map((claim) => `<li>${inWords(claim)}</li>`);
  return page("Your claims", items.length > 0 ? `<ul>${items.join("")}</ul>` : "<p>No claims found.</p>");
}
