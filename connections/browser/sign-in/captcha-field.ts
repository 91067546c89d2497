import type { Locator } from "playwright-core";
import { PART } from "../page/look-for-sign-in";
import { ifAnswered } from "../page/signs";
import { wrongArgument } from "../page/wrong-input";
import type { Attempt } from "../recovery/attempt";
import type { PageTrouble } from "../recovery/troubles";
import { keepPage } from "./pages";

const WHY = "This is a CAPTCHA, which only a person may answer. Its picture is in the evidence.";

/** For a CAPTCHA in an ordinary form: whatever the performer has read from it is not typed. */
export async function unlessCaptcha({ session, step }: Attempt, element: Locator): Promise<PageTrouble | undefined> {
  if (step.action !== "fill" || Object.values(session.carried.corrected?.values ?? {}).includes(step.value))
    return undefined;
  const part = await ifAnswered(session, element.getAttribute(PART));
  if (part !== "captcha") return undefined;
  keepPage(session);
  return wrongArgument({ ...step, value: "" }, "value", { subType: "EMPTY_VALUE", why: WHY });
}
