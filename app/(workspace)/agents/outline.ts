/** What a new agent's AOP starts as. */
export const OUTLINE = `# Goal
Say in a sentence what one case is, and what done looks like.

## Steps
1. Look up what the case refers to.
2. Check it against your policy.
3. Make the change, using the order or invoice number as its reference.

## When to ask a person
- If something that you need is missing or unclear, ask a person.
- If an approval is rejected, change nothing, and fail the case with the reason given.

## How it ends
- Complete the case with a one-line summary of what you did.
- If it cannot be done yet, postpone the case for a day. After 3 times, ask a person.
- If it cannot be done at all, fail the case and say why.
`;
