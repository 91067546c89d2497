import { describe, expect, test } from "vitest";
import { browserConfig } from "~/connections/browser/config";
import { findingOn } from "~/connections/browser/writes/check-page";
import { asApproved, whyUncorrectable } from "~/connections/browser/writes/correct";
import { checkFor, formFor, isOnlyARead } from "~/connections/browser/writes/forms";
import { requestOf } from "~/connections/browser/writes/request";
import { submit } from "~/connections/browser/writes/submit";

const baseUrl = "https://portal.example";
const config = browserConfig.parse({
  baseUrl,
  oneTimeFields: ["stamp"],
  reads: ["POST /search", "/stats/*", "POST /orders/*"],
  forms: [
    {
      request: "POST /claims",
      reference: "claim.order",
      check: { path: "/c?o={claim.order}", shows: "{claim.order}" },
    },
    { request: "POST /orders/*/cancel", reference: "1", check: { path: "/orders/{1}", shows: "By {who}" } },
  ],
});
const reader = { config, mask: (value) => JSON.parse(JSON.stringify(value).replaceAll("hunter2", "[hidden]")) };

const FORM = "application/x-www-form-urlencoded";
const JSON_TYPE = "application/json";
const post = (type: string, body: string | Buffer, path = "/claims", more = []) => ({
  method: "POST",
  url: new URL(path, baseUrl),
  headers: [["content-type", type], ...more],
  body: Buffer.from(body),
  navigates: true,
});
const upload = (boundary: string, content: string, amount = "5") =>
  post(
    `multipart/form-data; boundary=${boundary}`,
    `${[
      `"csrf"\r\n\r\nt1`,
      `"amount"\r\n\r\n${amount}`,
      `"photo"; filename="a.txt"\r\nContent-Type: a/b\r\n\r\n${content}`,
    ]
      .map((part) => `--${boundary}\r\nContent-Disposition: form-data; name=${part}\r\n`)
      .join("")}--${boundary}--\r\n`,
  );

describe("a request as the ledger sees it", () => {
  test.each([
    ["repeated fields", FORM, "a=1&b=x+y%3D&a=2&c", { fields: { a: ["1", "2"], b: "x y=", c: "" } }],
    ["tokens", FORM, "_csrf=1&_wpnonce=2&stamp=3&annonce=4&token=5", { fields: { annonce: "4", token: "5" } }],
    ["letters in either encoding", FORM, "a=%E9&b=%C3%A8", { fields: { a: "é", b: "è" } }],
    ["a password", FORM, "pin=hunter2", { fields: { pin: "[hidden]" } }],
    ["nested JSON", JSON_TYPE, '{"a":[{"csrfToken":1,"n":2}]}', { fields: { a: [{ n: 2 }] } }],
    ["a long number", JSON_TYPE, '{"id":9007199254740993}', { fields: { id: "9007199254740993" } }],
    ["JSON sent as text", "text/plain", '{"a":1}', { fields: { a: 1 } }],
    ["a list", JSON_TYPE, "[1,2]", { fields: {}, body: [1, 2] }],
    ["JSON that repeats a key", JSON_TYPE, '{"a":1,"a":2}', { fields: {}, body: '{"a":1,"a":2}' }],
    ["text", "text/plain", "pay 5", { fields: {}, body: "pay 5" }],
    ["bytes", "a/b", Buffer.from([0, 255]), { fields: {}, body: { size: 2, sha256: expect.any(String) } }],
    ["a broken multipart body", "multipart/form-data; boundary=b", "--b\r\nx", { fields: {}, body: "--b\r\nx" }],
  ])("with %s", (_, type, body, content) => {
    expect(requestOf(post(type, body), reader)).toEqual({ method: "POST", path: "/claims", ...content });
  });

  test("keeps the query less its tokens, and a header that names the operation", () => {
    const request = post(FORM, "", "/c;jsessionid=9?id=7&csrf=1", [["x-http-method-override", "DELETE"]]);
    expect(requestOf(request, reader)).toMatchObject({
      path: "/c?id=7",
      headers: { "x-http-method-override": "DELETE" },
    });
  });

  test("goes by a file's name and bytes, and not by the boundary", () => {
    const [one, same, other] = [upload("x", "abc"), upload("y", "abc"), upload("x", "abd")].map((each) =>
      requestOf(each, reader),
    );
    expect(one.fields).toEqual({
      amount: "5",
      photo: { file: "a.txt", size: 3, sha256: expect.stringMatching(/^ba78/) },
    });
    expect(same).toEqual(one);
    expect(other).not.toEqual(one);
  });
});

describe("a correction", () => {
  const corrected = (request, fields) => {
    const shown = requestOf(request, reader);
    return asApproved(request, { ...shown, fields: { ...shown.fields, ...fields } }, reader)?.body.toString();
  };

  test.each([
    [post(FORM, "csrf=t&a=1&pin=hunter2&b=%E9"), { a: 2, c: "x&y" }, "csrf=t&a=2&pin=hunter2&b=%E9&c=x%26y"],
    [post(FORM, "id=1&n=1&id=2&n=2"), { n: ["3", "4"] }, "id=1&n=3&id=2&n=4"],
    [
      post(JSON_TYPE, '{"a":{"csrf":"t","n":1},"p":"hunter2"}'),
      { a: { n: 2 } },
      '{"a":{"csrf":"t","n":2},"p":"hunter2"}',
    ],
    [upload("x", "abc"), { amount: "é" }, upload("x", "abc", "é").body.toString()],
    [upload("x", "abc"), { amount: '1\r\n--x\r\nContent-Disposition: form-data; name="z"\r\n\r\n2' }, undefined],
    [post(FORM, "csrf=t&a=1"), { csrf: "mine" }, undefined],
    [post(FORM, "a=1"), { a: { deep: 1 } }, undefined],
    [post(JSON_TYPE, '{"id":9007199254740993,"n":1}'), { n: 2 }, undefined],
  ])("changes only what was corrected, or is not sent (%#)", (request, fields, body) => {
    expect(corrected(request, fields)).toBe(body);
  });

  test("of the address or of a file is refused", () => {
    const asked = requestOf(upload("x", "abc"), reader);
    expect(whyUncorrectable(asked, { ...asked, path: "/pay" })).toContain("not its path");
    expect(whyUncorrectable(asked, { ...asked, fields: { amount: "5" } })).toContain("photo is a file");
  });
});

describe("a connection's lists", () => {
  test.each([
    ["POST /search?q=1", true],
    ["PUT /search", false],
    ["PUT /stats/a/b", true],
    ["POST /stats/../pay", false],
    ["POST /orders/7/cancel", false],
    ["POST https://cdn.example/search", false],
  ])("take %s for a read: %s", (line, isRead) => {
    const [method, path] = line.split(" ");
    expect(isOnlyARead({ method, url: new URL(path, baseUrl) }, config)).toBe(isRead);
  });

  test("refuse a check page that would be the same for every reference", () => {
    const forms = [{ request: "POST /claims", reference: "order", check: { path: "/claims", shows: "Filed" } }];
    expect(() => browserConfig.parse({ baseUrl, forms })).toThrow("must name a field");
  });

  test("give a write its reference and its check page", () => {
    const claim = { method: "POST", path: "/claims?back=1", fields: { claim: { order: "A&B" } } };
    expect(submit.safety(claim, config)).toMatchObject({ target: "POST /claims", reference: "A&B" });
    expect(checkFor(formFor(claim, config))).toEqual({ path: "/c?o=A%26B", shows: "A&B" });
    const cancel = { method: "POST", path: "/orders/7/cancel", fields: {} };
    expect(submit.safety(cancel, config)).toMatchObject({ reference: "7", lookup: undefined });
  });
});

test.each([
  ["Claim for  Order 104: paid", {}, { kind: "found" }],
  ["Claim for order 1042, and for order 104-2", {}, { kind: "cannot_tell" }],
  ["No claims", {}, { kind: "miss", conclusive: true }],
  ["No claims", { isWhole: false }, { kind: "miss", conclusive: false }],
  ["No claims", { isSound: false }, { kind: "cannot_tell" }],
  ["No claims for order 104", {}, { kind: "cannot_tell" }],
  ["No claims. One is being processed.", {}, { kind: "not_yet" }],
])("a check page that says “%s” (%j) gives %j", (text, page, finding) => {
  const check = { path: "/c", shows: "for order 104", none: "No claims", pending: "being processed" };
  expect(findingOn({ text, isSound: true, isWhole: true, ...page }, check)).toMatchObject(finding);
});
