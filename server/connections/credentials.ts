import { LRUCache } from "lru-cache";
import { type Connector, ServiceError } from "~/connections/kit";
import { describeIssues } from "../platform/fields";
import { createMask, type Mask } from "../platform/mask-secrets";
import type { Vault } from "../platform/vault";

const REMEMBERED_CONNECTIONS = 1000;
/** Room for a page of backup codes, beside the key that they came with. */
const REMEMBERED_TOKENS = 48;
const SHORTEST_VARIABLE = 6;

interface Row {
  id: string;
  config: unknown;
  secret: string | null;
}

export function readSecret(vault: Vault, connector: Connector, id: string, sealed: string | null): unknown {
  const unusable = (why: string) => new ServiceError("auth", `has credentials that ${why}`, { maybeApplied: false });
  let stored: unknown;
  try {
    stored = sealed === null ? {} : JSON.parse(vault.open(sealed, id));
  } catch {
    throw unusable("were saved under another CASEWORK_SECRET. Restore that secret, or enter the credentials again");
  }
  const parsed = connector.secret.safeParse(stored);
  if (!parsed.success) throw unusable(`cannot be used (${describeIssues(parsed.error)}). Enter them again`);
  return parsed.data;
}

/** A connection's secret in the clear, and what else lasts from call to call while the connection is unchanged. */
export class Credentials {
  readonly memory = new Map<string, unknown>();
  private readonly tokens = new LRUCache<string, true>({ max: REMEMBERED_TOKENS });
  private readonly texts: string[];
  private masking: Mask;

  constructor(
    private readonly connector: Connector,
    public secret: unknown,
  ) {
    this.texts = connector.secretTexts(secret);
    this.masking = createMask(this.texts);
  }

  readonly mask = <T>(value: T): T => this.masking(value);

  readonly maskWith = (more: string[]): Mask => createMask([...this.texts, ...this.tokens.keys(), ...more]);

  readonly hide = (token: string): void => {
    if (this.tokens.get(token)) return;
    this.tokens.set(token, true);
    this.masking = createMask([...this.texts, ...this.tokens.keys()]);
  };

  /** For a local command's variables, however many. A short one is a switch such as DEBUG=1, and is left to be seen. */
  hideForGood(values: string[]): void {
    const added = values.filter((value) => value.length >= SHORTEST_VARIABLE && !this.texts.includes(value));
    if (added.length === 0) return;
    this.texts.push(...added);
    this.masking = createMask([...this.texts, ...this.tokens.keys()]);
  }

  replace(secret: unknown): void {
    for (const text of this.connector.secretTexts(secret)) this.hide(text);
    this.secret = secret;
  }
}

const byVault = new WeakMap<Vault, LRUCache<string, Credentials>>();

export function credentialsOf(vault: Vault, connector: Connector, row: Row): Credentials {
  const remembered = byVault.get(vault) ?? new LRUCache<string, Credentials>({ max: REMEMBERED_CONNECTIONS });
  byVault.set(vault, remembered);
  const key = JSON.stringify([row.id, connector.kind, row.config, row.secret]);
  const credentials =
    remembered.get(key) ?? new Credentials(connector, readSecret(vault, connector, row.id, row.secret));
  remembered.set(key, credentials);
  return credentials;
}
