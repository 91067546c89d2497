import { brief } from "../../kit";
import type { PageTrouble } from "../recovery/troubles";
import type { PageReply, PageRequest } from "../session/proxy";
import type { Session } from "../session/session";
import { inFrames } from "./find";
import { type FormField, fieldsOfPage, toCorrect } from "./form-errors";
import { wrongValues } from "./wrong-input";

const DONE =
  "saved|submitted|filed|created|sent|received|added|updated|recorded|accepted|paid|placed|booked|completed?";
const SUCCESS = new RegExp(`\\b(success\\w*|thank you|${DONE})\\b`, "i");
const NEGATED = new RegExp(
  `(\\bnot|cannot|n['’]t|\\bnothing|\\bmust|\\bbefore|\\bfrom being)\\b[^.!\\n]{0,30}?\\b(${DONE})\\b`,
  "gi",
);

interface AfterWrite {
  /** What was sent, by name. */
  sent: Record<string, unknown>;
  fields: FormField[];
  /** The page's text, less the fields' labels. */
  says: string;
  /** For a script's request: the answer's body. The page's marks could be from before it. */
  answer?: string;
}

/**
 * Whether a page that came with a 200 plainly refuses a write. A write taken for refused may be sent again, so all must
 * agree: the form still holds what was sent, one of those fields shows an error, and nothing speaks of success.
 */
function isPlainlyRefused({ sent, fields, says, answer }: AfterWrite): boolean {
  const ours = fields.filter(({ name }) => Object.hasOwn(sent, name));
  const errors = ours.map(({ error }) => error).filter((error) => error && (answer?.includes(error) ?? true));
  const isAsSent = ({ name, sends }: FormField): boolean =>
    sends.replace(/\s/g, "") === String(sent[name]).replace(/\s/g, "");
  const isKept = ours.some((field) => field.sends !== "" && isAsSent(field)) || ours.every(isAsSent);
  const rest = errors.reduce((text, error) => text.replaceAll(error, ""), says).replace(NEGATED, "");
  return errors.length > 0 && isKept && !SUCCESS.test(rest);
}

async function textsOf({ page }: Session, selector: string): Promise<string> {
  const texts = await inFrames(page, (frame) => frame.locator(selector).filter({ visible: true }).allInnerTexts());
  return texts.flat().join("\n");
}

/** For a write that the portal answered with no error status. It never throws: in doubt, the write counts as made. */
export async function cameBackRefused(
  session: Session,
  request: PageRequest,
  reply: PageReply,
  sent: Record<string, unknown>,
): Promise<boolean> {
  const look = async (): Promise<boolean> => {
    const fields = await fieldsOfPage(session);
    if (!fields.some(({ error }) => error)) return false;
    const says = await textsOf(session, "body");
    const labels = fields.map(({ label }) => label);
    const prose = says.split("\n").filter((line) => !labels.includes(line.replace(/[\s*:]+$/, "").trim()));
    const answer = request.navigates ? undefined : reply.body.toString();
    return isPlainlyRefused({ sent, fields, says: prose.join("\n"), answer });
  };
  return (await session.unlessHeld(look()).catch(() => false)) ?? false;
}

/** The errors of a form that the portal has refused. Where a 422 names no field, any of them may be corrected. */
export async function formErrors(session: Session): Promise<PageTrouble | undefined> {
  const fields = await fieldsOfPage(session);
  const marked = fields.filter(({ error }) => error);
  if (marked.length > 0)
    return wrongValues("FIELD_VALIDATION", "The portal refused the form.", toCorrect(marked, "error"));
  if (session.document?.reply?.status !== 422 || fields.length === 0) return undefined;
  const said = session.link.mask(await textsOf(session, '[role="alert"], [class*="error" i]'));
  const lead = `The portal refused the form${said ? `: “${brief(said, 300)}”` : "."}`;
  return wrongValues("FIELD_VALIDATION", lead, toCorrect(fields, "error"));
}
