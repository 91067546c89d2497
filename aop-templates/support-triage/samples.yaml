- title: My parcel has not arrived
  data:
    {
      ticket: T-301,
      email: lena@example.com,
      topic: problem,
      message: "It was due on Monday, and the tracking page has not changed since.",
    }
  expect: { status: completed, says: as a problem, writes: [slack_post, gmail_send] }
- title: Do you ship to Norway?
  data: { ticket: T-302, email: mats@example.com, topic: question, message: I would like to send a gift to Bergen. }
  expect: { status: completed, says: as a question, writes: [slack_post, gmail_send] }
- title: I was charged twice
  data:
    { ticket: T-303, email: olivia@example.com, topic: billing, message: My statement shows $39.00 twice this month. }
  expect: { status: completed, queue: billing-questions, says: "Payments found: 2", writes: [slack_post, gmail_send] }
- title: Something looks wrong
  data:
    {
      ticket: T-304,
      email: olivia@example.com,
      message: The total on my receipt is higher than the one in my basket was.,
    }
  expect: { status: needs_input, says: What is this customer's message about }
  expectOfModel: { status: completed, queue: billing-questions, writes: [slack_post, gmail_send] }
