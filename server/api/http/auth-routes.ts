import { z } from "zod";
import {
  byToken,
  describeInvitation,
  joinAsNewcomer,
  joinAsSignedIn,
  newcomer,
} from "~/server/access/accept-invitation";
import { emailField } from "~/server/access/account";
import { countAttempt } from "~/server/access/attempts";
import { changePassword, passwordChange } from "~/server/access/change-password";
import { createFirstAccount, firstAccount } from "~/server/access/create-first-account";
import { describeVisitor } from "~/server/access/describe-visitor";
import { passwordReset, requestReset, resetPassword } from "~/server/access/reset-password";
import { CLIENT_ADDRESS_HEADER, type Sessions } from "~/server/access/sessions";
import { PROVIDER } from "~/server/access/single-sign-on";
import { duration } from "~/server/platform/clock";
import { Problem } from "~/server/platform/errors";
import { describeIssues } from "~/server/platform/fields";
import { ownAddress } from "~/server/platform/own-address";
import type { Platform } from "~/server/platform/platform";

interface AuthCall {
  platform: Platform;
  sessions: Sessions;
  url: URL;
  headers: Headers;
  body: object;
}

type Route = (call: AuthCall) => Promise<Response>;

function read<Schema extends z.ZodType>(schema: Schema, { body }: AuthCall): z.output<Schema> {
  const parsed = schema.safeParse(body);
  if (!parsed.success) throw new Problem("invalid", describeIssues(parsed.error));
  return parsed.data;
}

function post({ url, headers }: AuthCall, path: string, body: object): Request {
  return new Request(new URL(`/api/auth/${path}`, url), { method: "POST", headers, body: JSON.stringify(body) });
}

function tooMany(seconds: number): Response {
  const body = { code: "too_many_tries", message: `Too many tries. Try again in ${duration(seconds)}.` };
  return Response.json(body, { status: 429, headers: { "retry-after": String(seconds) } });
}

const userOf = ({ sessions, headers }: AuthCall) => sessions.userOf(headers.get("cookie") ?? "");

const signIn = (call: AuthCall, email: string, password: string) =>
  call.sessions.answer(post(call, "sign-in/email", { email, password }));

function limited(route: Route): Route {
  return async (call) => {
    const wait = await countAttempt(call.platform, "link", call.headers.get(CLIENT_ADDRESS_HEADER) ?? "");
    return wait ? tooMany(wait) : route(call);
  };
}

/** All that is served under /api/auth. better-auth has many more routes, and none of them can be reached. */
export const AUTH_ROUTES: Record<string, Route> = {
  "GET visitor": async (call) => Response.json(await describeVisitor(call.platform, await userOf(call))),

  async "POST sign-up/email"(call) {
    const account = read(firstAccount, call);
    await createFirstAccount(call.platform, account);
    return signIn(call, account.email, account.password);
  },

  async "POST sign-in/email"(call) {
    const { email, password } = read(z.object({ email: emailField, password: z.string().max(1000) }), call);
    const wait = await countAttempt(call.platform, "password", email);
    return wait ? tooMany(wait) : signIn(call, email, password);
  },

  "POST sign-out": (call) => call.sessions.answer(post(call, "sign-out", {})),

  async "POST sign-in/oidc"(call) {
    const { next } = read(z.object({ next: z.string().max(2000).startsWith("/").default("/") }), call);
    // Joined to our own address, so that `next` can lead nowhere else.
    const here = ownAddress(call.platform.settings);
    const body = { provider: PROVIDER, callbackURL: here + next, errorCallbackURL: `${here}/sign-in` };
    const answer = await call.sessions.answerSingleSignOn(post(call, "sign-in/social", body));
    if (answer.status !== 404) return answer;
    throw new Problem("conflict", "The sign-in provider did not answer. Try again, or check CASEWORK_OIDC_ISSUER.");
  },

  [`GET callback/${PROVIDER}`]: ({ sessions, url, headers }: AuthCall) =>
    sessions.answerSingleSignOn(new Request(url, { headers })),

  "POST invitation": limited(async (call) =>
    Response.json(await describeInvitation(call.platform, read(byToken, call).token)),
  ),

  "POST invitation/sign-up": limited(async (call) => {
    const account = read(newcomer, call);
    return signIn(call, await joinAsNewcomer(call.platform, account), account.password);
  }),

  "POST invitation/accept": limited(async (call) => {
    await joinAsSignedIn(call.platform, read(byToken, call).token, await userOf(call));
    return Response.json({});
  }),

  "POST password/forgot": limited(async (call) => {
    requestReset(call.platform, read(z.object({ email: emailField }), call).email);
    return Response.json({});
  }),

  "POST password/reset": limited(async (call) => {
    const reset = read(passwordReset, call);
    return signIn(call, await resetPassword(call.platform, reset), reset.password);
  }),

  async "POST password/change"(call) {
    const user = await userOf(call);
    if (!user) throw new Problem("unauthorized", "Sign in first.");
    const change = read(passwordChange, call);
    const wait = await countAttempt(call.platform, "password", user.email);
    if (wait) return tooMany(wait);
    await changePassword(call.platform, user, change);
    return Response.json({});
  },
};

/** What the signed-out pages are answered. */
export type Visitor = Awaited<ReturnType<typeof describeVisitor>>;
export type Invitation = Awaited<ReturnType<typeof describeInvitation>>;
