// How error pages word themselves. A headline counts only if its first clause is one of these and nothing more, so
// that "Lift 4 is under maintenance" and "Order not found" stay what they are: something for the agent to read.

const SITE =
  "(?:(?:the |this |our )?(?:site|website|portal|system|service|application|server)(?: is)? |we(?: are|'re) )?";
const NOW = "(?:currently |temporarily )?";
const PLANNED = "(?:scheduled |planned |routine )?";

const whole = (...wordings: string[]): RegExp => new RegExp(`^(?:${wordings.join("|")})$`, "i");

const WORDINGS = {
  maintenance: whole(
    `${SITE}${NOW}(?:(?:down|closed|offline|unavailable) for|under|undergoing) ${PLANNED}maintenance(?: (?:until|till) .*)?`,
    "maintenance (?:in progress|mode)",
    "we(?: will|'ll) be back (?:soon|shortly)",
  ),
  unavailable: whole(`${SITE}${NOW}unavailable`, "bad gateway", "gateway time-?out"),
  crashed: whole(
    "(?:internal server|application|runtime|server) error(?: in .*)?",
    "something (?:has gone|went) wrong",
    "an (?:unexpected |internal )?error (?:has )?occurred",
    "whitelabel error page",
  ),
  missing: whole("404", "not found", "page not found", "(?:this|that|the) page (?:does not|doesn't) exist"),
};

export type Reading = keyof typeof WORDINGS;

const READINGS: Reading[] = ["maintenance", "unavailable", "crashed", "missing"];

export function readingOf(headline: string): Reading | undefined {
  const [clause = ""] = headline
    .replaceAll("’", "'")
    .replace(/^((we're |we are )?sorry|oops|whoops)\W+(but )?/i, "")
    .replace(/^(http )?(error )?[45]\d\d\W+(?=\w)/i, "")
    .split(/[.!:,|]| [-–—] /);
  return READINGS.find((reading) => WORDINGS[reading].test(clause.trim()));
}

/** For an alert, and only beside another sign that something has failed. */
export function tellsOfFault(alert: string): boolean {
  return /went wrong|error (has )?occurred|(could ?n[o'’]t|failed to|unable to) (be )?(load|fetch)|try again/i.test(
    alert,
  );
}

export function tellsOfPrerequisite(text: string): boolean {
  return /\b(must|needs? to|ha(s|ve) to)\b[^.]{0,80}\b(first|before)\b|prerequisite/i.test(text);
}
