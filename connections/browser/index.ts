import type { Connector } from "../kit";
import { afterEdit, describeChange } from "./account/stored-secret";
import { stepActions } from "./actions";
import { type BrowserConfig, type BrowserSecret, browserConfig, browserSecret, browserSecretTexts } from "./config";
import { submit } from "./writes/submit";

export const browser: Connector<BrowserConfig, BrowserSecret> = {
  kind: "browser",
  name: "Web portal",
  description: "Work in a website that has no API, in a real browser.",
  setUp: [
    "Make an account in the portal for Casework alone, with no more rights than its procedure needs.",
    "Enter the portal's address, and that account's user name and password. Casework types them itself, and the model never sees them.",
  ],
  config: browserConfig,
  secret: browserSecret,
  secretTexts: browserSecretTexts,
  ownChanges: { describe: describeChange, afterEdit },
  actions: [...stepActions, submit],
  evidence: async (link, problem) => (await import("./evidence/capture")).capture(link, problem),
  test: async (link) => (await import("./test-portal")).testPortal(link),
};
