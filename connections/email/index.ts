import { type Connector, ServiceError } from "../kit";
import { type EmailConfig, type EmailSecret, emailConfig, emailSecret, smtpServerOf } from "./config";
import { openFolder, sentFolderOf, withImap } from "./imap";
import { newMail } from "./new-mail";
import { notifier } from "./notifier";
import { read } from "./read";
import { search } from "./search";
import { reply, send } from "./send";
import { checkSmtp } from "./smtp";

export const email: Connector<EmailConfig, EmailSecret> = {
  kind: "email",
  name: "Email",
  description: "Any mailbox with SMTP. With IMAP too, agents can search it, read mail and reply.",
  setUp: [
    "Find your mail provider's SMTP and IMAP settings. Port 587 goes with **starttls**, and 465 and 993 with **tls**.",
    "Enter the mailbox's user name and password. If it has two-step sign-in, create an app password.",
    "Enter the IMAP server too, so that agents can read mail and Casework can check what was sent.",
  ],
  config: emailConfig,
  secret: emailSecret,
  secretTexts: ({ password }) => (password ? [password] : []),
  actions: [send, reply, search, read],
  sources: [newMail],
  notifier,
  async test(link) {
    await checkSmtp(link, smtpServerOf(link));
    const smtp = link.secret.password
      ? "Signed in to the SMTP server."
      : "Reached the SMTP server, without signing in.";
    if (!link.config.imapHost) return `${smtp} With no IMAP server, agents can only send.`;
    return withImap(link, async (client) => {
      const sent = await sentFolderOf(client, link.config);
      await openFolder(client, sent ?? "INBOX");
      return `${smtp} IMAP works${sent ? `, and sent mail is looked up in ${sent}` : ", but there is no Sent folder to check"}.`;
    });
  },
  resource: {
    noun: "folder",
    exists: (link, folder) =>
      withImap(link, (client) => openFolder(client, folder)).then(
        () => true,
        (error: unknown) => {
          if (error instanceof ServiceError && error.details.notFound) return false;
          throw error;
        },
      ),
  },
};
