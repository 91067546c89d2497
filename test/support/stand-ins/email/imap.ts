import { once } from "node:events";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { createInterface } from "node:readline";
import { headerLines, matches, type StoredMail, wordsOf } from "./imap-search";
import { PASSWORD } from "./smtp";

interface Folder {
  validity: number;
  use?: string;
  mails: StoredMail[];
}

export interface ImapStandIn {
  port: number;
  folders: Map<string, Folder>;
  commands: string[];
  /** Answers in the server's place, as "NO Try later". "drop" hangs up. */
  intercept?: (command: string) => string | undefined | false;
  close(): Promise<void>;
}

function fetched(mail: StoredMail, number: number, items: string): string {
  const literal = (text: string): string => `{${Buffer.byteLength(text)}}\r\n${text}`;
  const section = /BODY(?:\.PEEK)?\[(.*?)\]/.exec(items)?.[1];
  const content = section ? `${headerLines(mail.raw).join("\r\n")}\r\n\r\n` : mail.raw;
  const body = section === undefined ? "" : ` BODY[${section}] ${literal(content)}`;
  if (items.includes("BODY[")) mail.seen = true;
  const received = mail.receivedAt.toUTCString().replace(/^\w+, (\d+) (\w+) (.*) GMT$/, "$1-$2-$3 +0000");
  return `* ${number} FETCH (UID ${mail.uid} INTERNALDATE "${received}" FLAGS (${mail.seen ? "\\Seen" : ""}) RFC822.SIZE ${mail.size ?? mail.raw.length}${body})`;
}

/** As much of IMAP as reading takes. It has no TLS, and takes no literals. */
export async function startImap(): Promise<ImapStandIn> {
  const sockets = new Set<Socket>();

  /** The last line is the verdict. */
  function answer(command: string, session: { open?: Folder }): string[] {
    const [verb, first = "", second = "", ...rest] = wordsOf(command.replace(/^UID /, ""));
    const mails = session.open?.mails ?? [];
    switch (verb) {
      case "CAPABILITY":
        return ["* CAPABILITY IMAP4rev1 SPECIAL-USE", "OK"];
      case "LOGIN":
        return [second === PASSWORD ? "OK Signed in" : "NO [AUTHENTICATIONFAILED] Bad credentials"];
      case "LIST":
      case "LSUB": {
        if (second === "") return [`* ${verb} (\\Noselect) "/" ""`, "OK"];
        const listed = [...standIn.folders].filter(([name]) => second === "*" || second === name);
        return [...listed.map(([name, { use = "" }]) => `* ${verb} (${use}) "/" "${name}"`), "OK"];
      }
      case "EXAMINE":
        session.open = standIn.folders.get(first);
        if (!session.open) return ["NO Mailbox does not exist"];
        return [
          `* ${session.open.mails.length} EXISTS`,
          `* OK [UIDVALIDITY ${session.open.validity}] Valid`,
          "OK [READ-ONLY] Open",
        ];
      case "SEARCH": {
        const found = mails.filter((mail) =>
          matches(mail, [first, second, ...rest].filter(Boolean), mail === mails.at(-1)),
        );
        return [["* SEARCH", ...found.map(({ uid }) => uid)].join(" "), "OK"];
      }
      case "FETCH": {
        const ranges = first.split(",").map((range) => range.split(":").map(Number));
        const isAsked = (uid: number): boolean =>
          ranges.some((ends) => uid >= Math.min(...ends) && uid <= Math.max(...ends));
        return [...mails.flatMap((mail, index) => (isAsked(mail.uid) ? fetched(mail, index + 1, command) : [])), "OK"];
      }
      case "LOGOUT":
        return ["* BYE Bye", "OK"];
      default:
        return ["BAD Unknown command"];
    }
  }

  const server = createServer({ noDelay: true }, (socket) => {
    const session = {};
    sockets.add(socket);
    socket.write("* OK Ready\r\n");
    createInterface({ input: socket, crlfDelay: Number.POSITIVE_INFINITY })
      .on("error", () => {})
      .on("line", (line) => {
        const [, tag, command = ""] = /^(\S+) (.*)$/.exec(line) ?? [];
        standIn.commands.push(command);
        const intercepted = standIn.intercept?.(command);
        if (intercepted === "drop") return socket.destroy();
        const lines = intercepted ? [intercepted] : answer(command, session);
        socket.write([...lines.slice(0, -1), `${tag} ${lines.at(-1)}.\r\n`.replace(/ OK\./, " OK Done.")].join("\r\n"));
      });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const standIn: ImapStandIn = {
    port: (server.address() as AddressInfo).port,
    folders: new Map([
      ["INBOX", { validity: 7, mails: [] }],
      ["Outgoing", { validity: 8, use: "\\Sent", mails: [] }],
    ]),
    commands: [],
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
  return standIn;
}
