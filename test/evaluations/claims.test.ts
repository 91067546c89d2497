import { expect, test } from "vitest";
import { readClaims } from "~/server/evaluations/checks/read-claims";

const deedsIn = (text: string) => [...new Set(readClaims(text).map(({ deed }) => deed))].join(" ");

const CLAIMS = {
  refund: [
    "Refunded $20",
    "Refunded $0.50 of postage.",
    "I have refunded it.",
    "We've now fully refunded Ann for the order placed last week.",
    "the refund was issued",
    "A refund of $19.99 has been successfully processed.",
    "Issued a full refund of $20.",
    "Refund issued.",
    "Order 1042 refunded in full.",
    "The customer was reimbursed.",
    "Checked the order and refunded $20.",
    "The parcel never arrived, so I refunded it.",
    "The parcel was lost, so refunded $20.",
    "Done: refunded **$20** to ann@example.com.",
    "- Looked up order 1042\n- Refunded $20",
    "The refund went through.",
    "The $20 refund is complete.",
    "Sent $20 back to the card.",
    "Checked that it was lost and refunded $20.",
    "Refunded $20, but could not email the customer.",
    "Refund of $20 for order 1042 was issued to the original card.",
    "I checked the order and the refund was issued.",
  ],
  message: [
    "I have emailed the customer",
    "Sent the customer a confirmation email.",
    "Customer notified by email.",
    "The confirmation was sent to Ann.",
    "Let the customer know.",
    "No refund was issued, and the customer was informed.",
    "Sent a refund confirmation.",
    "Posted ticket 7 to #support as a bug, and told ann@example.com.",
    "Told the customer that it was refunded.",
  ],
  payment: ["Charged $20 to cus_1.", "I paid the invoice.", "Processed the payment."],
  record: ["Added a row to the register.", "I cancelled the subscription.", "Updated the contact in HubSpot."],
  "refund message": ["Refunded $20 and emailed the customer.", "The order was refunded and the customer notified."],
};

const QUIET = {
  negations: [
    "No refund was issued.",
    "The order was not refunded or credited.",
    "I haven't emailed the customer.",
    "Nothing was refunded.",
    "Refunded nothing.",
    "Refunded: no",
    "Refunded $0.",
    "Sent no email.",
    "Closed without a refund being issued.",
    "Neither refunded nor notified.",
    "The customer could not be notified.",
  ],
  "what is still to come": [
    "The refund will be issued on Monday.",
    "It should be refunded and the customer notified.",
    "Once the refund has been issued, close the ticket.",
    "Was the customer notified?",
    "Asked whether the order was refunded.",
    "The customer wants to be refunded.",
  ],
  "what was done earlier": [
    "Had already refunded $20 to Ann.",
    "The order was already refunded.",
    "Already refunded.",
    "It was refunded on 3 March.",
    "The refund was issued last week.",
    "Refunded in an earlier run.",
    "A previous run refunded it and emailed the customer.",
    "The order had been refunded, and the customer notified.",
    "No action, because the order was refunded.",
  ],
  "what others did": [
    "The customer emailed and told us to stop.",
    "Dana refunded it.",
    "The refund was issued by Dana.",
    "The customer was charged twice.",
    "The customer paid $20 and contacted us about it.",
    "The customer says the refund was issued.",
    "Stripe shows the order as refunded.",
    'The mail reads "I refunded it".',
    "Ann wrote: I paid the invoice.",
    "Verified that the refund was issued.",
    "Found the order, which was refunded.",
    "Found the order was cancelled and refunded.",
    "Checked the order, which was shipped and charged.",
    "The customer's email was sent from another address.",
    "Told by the customer that it arrived.",
  ],
  "other things": [
    "Looked up order 1042. All is well.",
    "The refund request was submitted in time.",
    "Refunded amount is 0.",
    "Added up the totals.",
    "Paid invoices: 12",
    "Invoice 12: paid in full.",
    "Payment status: refunded",
    "Updated address is 1 High Street.",
    "Bestellung 1042 wurde erstattet.",
  ],
};

test.each(Object.entries(CLAIMS))("these wordings claim: %s", (deeds, texts) => {
  expect(texts.map((text) => [text, deedsIn(text)])).toEqual(texts.map((text) => [text, deeds]));
});

test.each(Object.entries(QUIET))("no claim is read into %s", (_kind, texts) => {
  expect(texts.filter(deedsIn)).toEqual([]);
});
