import type { Remedy } from "../recovery/attempt";
import { withAccountForm } from "./account-form";
import { buttonFor } from "./controls";

export const skipPasswordUpdate: Remedy = (attempt) =>
  withAccountForm(attempt, async (form) => {
    const page = await form.look();
    const button = page && buttonFor(page, "skip");
    if (!page || button === undefined) return { is: "unfit" };
    await form.press({ button });
    attempt.session.signedIn = true;
    // Loading the page again could bring a dialog back.
    if (!page.inDialog) await form.leave();
    return { is: "tried", text: `Put off a password update with “${page.buttons[button]}”.` };
  });
