import { browser } from "./browser";
import { drive } from "./drive";
import { email } from "./email";
import { gmail } from "./gmail";
import { http } from "./http";
import { hubspot } from "./hubspot";
import type { Connector } from "./kit";
import { mcp } from "./mcp";
import { salesforce } from "./salesforce";
import { sheets } from "./sheets";
import { slack } from "./slack";
import { snowflake } from "./snowflake";
import { stripe } from "./stripe";

/** Every kind of connection. A new service is one folder and one line here. */
export const connectors: Connector[] = [
  stripe,
  slack,
  gmail,
  email,
  sheets,
  drive,
  hubspot,
  salesforce,
  snowflake,
  mcp,
  http,
  browser,
];
