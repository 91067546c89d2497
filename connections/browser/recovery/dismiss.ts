import { brief } from "../../kit";
import type { Remedy } from "./attempt";

export const dismiss: Remedy = async ({ session }, { button }) => {
  if (!button) return { is: "unfit" };
  const dialog = session.page.getByRole("dialog").or(session.page.getByRole("alertdialog"));
  const click = dialog
    .getByRole("button", { name: button, exact: true })
    .last()
    .click({ timeout: 5000, noWaitAfter: true });
  await session.unlessHeld(click.catch(() => {}));
  return { is: "tried", text: `Dismissed a pop-up with “${brief(button)}”.` };
};
