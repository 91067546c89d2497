const STYLE = `
  body { margin: 0; font: 16px/1.5 system-ui, sans-serif; color: #1c2b2a; background: #f3f6f5 }
  header { display: flex; gap: 24px; padding: 14px 32px; color: #fff; background: #14524a }
  header strong { margin-right: auto } header a { margin-left: 24px; color: #fff } a { color: #0d6b5f }
  main { max-width: 720px; margin: 32px auto; padding: 12px 32px 32px; background: #fff; border: 1px solid #d5dfdc; border-radius: 10px }
  h1 { font-size: 22px } label { display: block; margin: 14px 0 4px; font-weight: 600 }
  input, select { box-sizing: border-box; width: 320px; padding: 8px; font: inherit; background: #fff; border: 1px solid #8a9a96; border-radius: 6px }
  button { display: block; margin-top: 18px; padding: 8px 18px; font: inherit; color: #fff; background: #14524a; border: 0; border-radius: 6px }
  table { width: 100%; margin-top: 24px; border-collapse: collapse }
  th, td { padding: 8px; text-align: left; border-bottom: 1px solid #d5dfdc }
  dialog { max-width: 360px; padding: 8px 24px 24px; border: 0; border-radius: 10px } dialog::backdrop { background: #0006 }
  [role=alert] { color: #b3261e }
  [role=progressbar] { width: 32px; height: 32px; margin: 48px auto; border: 4px solid #d5dfdc; border-top-color: #14524a; border-radius: 50%; animation: spin 1s steps(8) infinite }
  @keyframes spin { to { rotate: 360deg } }`;

const NAVIGATION = `<nav><a href="/orders">Orders</a><a href="/claims">Claims</a></nav>`;

export const escaped = (text: string): string => text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);

/** `content` is markup, and the rest is text. */
export function page(title: string, content: string, { status = 200, signedIn = true } = {}): Response {
  const markup = `<!doctype html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
<title>${escaped(title)} · Oakfield Supply</title><style>${STYLE}</style>
<header><strong>Oakfield Supply: practice portal</strong>${signedIn ? NAVIGATION : ""}</header>
<main><h1>${escaped(title)}</h1>${content}</main></html>`;
  return new Response(markup, { status, headers: { "content-type": "text/html; charset=utf-8" } });
}

export const redirect = (location: string, headers: Record<string, string> = {}): Response =>
  new Response(null, { status: 303, headers: { location, ...headers } });
