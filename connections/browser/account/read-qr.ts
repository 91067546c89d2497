import jsQR from "jsqr";
import type { Page } from "playwright-core";

const PICTURES = "img, canvas, svg, [class*=qr i], [id*=qr i]";
const MOST_PICTURES = 12;
const SIDES = { least: 50, most: 900 };
const SCREENSHOT_MS = 5000;

/** It runs in the page, which has a PNG decoder. A code needs a white margin, and may be drawn without one. */
async function greysOf(png: string): Promise<{ width: number; height: number; greys: string }> {
  const MARGIN = 24;
  const picture = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (byte) => byte.charCodeAt(0))]));
  const [width, height] = [picture.width + 2 * MARGIN, picture.height + 2 * MARGIN];
  const canvas = new OffscreenCanvas(width, height).getContext("2d");
  if (!canvas) throw new Error("the browser cannot draw");
  canvas.fillStyle = "white";
  canvas.fillRect(0, 0, width, height);
  canvas.drawImage(picture, MARGIN, MARGIN);
  const { data } = canvas.getImageData(0, 0, width, height);
  let greys = "";
  for (let green = 1; green < data.length; green += 4) greys += String.fromCharCode(data[green] ?? 0);
  return { width, height, greys: btoa(greys) };
}

/** The otpauth:// address in the page's QR code, however that is drawn. */
export async function readQr(page: Page): Promise<string | undefined> {
  for (const picture of (await page.locator(PICTURES).filter({ visible: true }).all()).slice(0, MOST_PICTURES)) {
    const box = await picture.boundingBox({ timeout: SCREENSHOT_MS });
    if (!box || Math.min(box.width, box.height) < SIDES.least || box.height > SIDES.most) continue;
    const png = await picture.screenshot({ timeout: SCREENSHOT_MS });
    const { width, height, greys } = await page.evaluate(greysOf, png.toString("base64"));
    const bytes = Buffer.from(greys, "base64");
    const pixels = new Uint8ClampedArray(bytes.length * 4);
    for (const [index, grey] of bytes.entries()) pixels.fill(grey, index * 4, index * 4 + 4);
    const address = jsQR(pixels, width, height)?.data;
    if (address && /^otpauth:/i.test(address)) return address;
  }
  return undefined;
}
