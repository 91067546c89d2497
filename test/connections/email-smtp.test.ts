import { expect, onTestFinished, test, vi } from "vitest";
import { emailConfig } from "~/connections/email/config";
import { sendComposedMail } from "~/connections/email/smtp";
import { unusable } from "~/connections/kit";
import { composeMail } from "~/connections/kit/mail";
import { PASSWORD, startSmtp } from "../support/stand-ins/email/smtp";

async function setUp(options = {}) {
  const smtp = await startSmtp(undefined, options);
  onTestFinished(smtp.close);
  const from = { address: "desk@shop.example" };
  const mail = await composeMail({ from, to: ["ada@example.com"], subject: "Hi", text: "a\n.\nMAIL FROM:<x@y>\n" });
  const send = ({ security = "unencrypted", ...way } = {}) =>
    sendComposedMail(
      { resolve: async () => "127.0.0.1", beforeSend() {}, signal: new AbortController().signal, ...way },
      { host: "localhost", port: smtp.port, security, login: { user: "desk", pass: PASSWORD } },
      mail,
    ).catch((error) => [error.kind, error.details.maybeApplied]);
  return { smtp, send };
}

test.each([
  ["atSignIn", "535 5.7.8 Bad credentials", "auth", false],
  ["atSignIn", "454 4.3.0 Try later", "unavailable", false],
  ["atRecipient", "550 5.1.1 No such user", "refused", false],
  ["atRecipient", "450 4.2.0 Greylisted", "unavailable", false],
  ["atRecipient", "550 5.7.1 Relaying denied", "permission", false],
  ["atRecipient", "drop", "network", false],
  ["atMessage", "550 5.4.5 Daily limit", "quota", false],
  ["atMessage", "552 5.3.4 Too big", "refused", false],
  ["atMessage", "451 4.7.1 Slow down", "rate_limited", false],
  ["atMessage", "drop", "network", true],
])("%s, “%s” is %s, and may have been sent: %s", async (stage, reply, kind, maybeApplied) => {
  const { smtp, send } = await setUp();
  smtp[stage] = () => reply;
  expect(await send()).toEqual([kind, maybeApplied]);
});

test("a body cannot end the message early, and nothing leaves once the host forbids it", async () => {
  const { smtp, send } = await setUp();
  const beforeSend = () => {
    throw unusable("the run was stopped");
  };
  expect(await send({ beforeSend })).toEqual(["refused", false]);
  expect(await send()).toMatchObject({ accepted: ["ada@example.com"], rejected: [] });
  expect(smtp.taken).toMatchObject([{ raw: expect.stringContaining("a\r\n.\r\nMAIL FROM:<x@y>") }]);
});

test("a mail over the server's size limit is refused", async () => {
  const { send } = await setUp({ size: 10 });
  expect(await send()).toEqual(["refused", false]);
});

test("running out of time before the message proves that it did not leave", async () => {
  const stop = new AbortController();
  const { send } = await setUp({ onRcptTo: () => stop.abort() });
  expect(await send({ signal: stop.signal })).toEqual(["network", false]);
});

test("TLS is the default, and no password goes to a server without it or with an untrusted certificate", async () => {
  const config = emailConfig.parse({ from: "a@b.example", smtpHost: "localhost" });
  expect(config).toMatchObject({ smtpSecurity: "starttls", imapSecurity: "tls" });
  const plain = await setUp();
  expect([await plain.send({ security: "starttls" }), plain.smtp.signIns]).toEqual([["refused", false], 0]);

  for (const security of ["starttls", "tls"]) {
    const SNICallback = vi.fn((_name, done) => done(null));
    const { smtp, send } = await setUp({ disabledCommands: [], secure: security === "tls", SNICallback });
    expect([await send({ security }), smtp.signIns]).toEqual([["network", false], 0]);
    expect(SNICallback.mock.calls[0][0], "the name is kept for TLS").toBe("localhost");
  }
});
