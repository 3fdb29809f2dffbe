import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";

const COMMAND = fileURLToPath(new URL("../../cli/dist/main.js", import.meta.url));
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

const executablePath = (process.env.PATH ?? "")
  .split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

let browser: Browser | undefined;
let server: ChildProcess | undefined;
let origin = "";

beforeAll(async () => {
  if (!executablePath) {
    if (process.env.CI === "true") throw new Error("The demo's tests need chromium on the PATH.");
    process.stderr.write("Skipped: the demo's browser tests, because no chromium is on the PATH.\n");
    return;
  }
  server = spawn(process.execPath, [COMMAND, "demo", "--port", "0"]);
  const [line] = await once(server.stdout, "data");
  origin = String(line).match(/http:\/\/127\.0\.0\.1:\d+\//)[0];
  browser = await chromium.launch({ executablePath, args: QUIET });
});

afterAll(async () => {
  await browser?.close();
  server?.kill();
});

/** A test of the built site as `barycol demo` serves it. It also fails on any error in the page or request to another host. */
export function pageTest(title, fragment, body, options = {}) {
  test(title, async ({ skip }) => {
    if (!executablePath) return skip("no chromium");
    const page = await browser.newPage(options);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(origin) && faults.push(request.url()),
    );
    try {
      await page.goto(`${origin}#${fragment}`);
      await body(page);
      expect(faults).toEqual([]);
    } finally {
      await page.close();
    }
  });
}

export const linkTo = (...lines) => String(new URLSearchParams({ problem: lines.join("\n") }));

/** Waits until an element's text meets an expectation. */
export const textOf = (page, selector) =>
  expect.poll(() => page.locator(selector).first().textContent(), { timeout: 60_000 });

export async function type(page, text) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(text);
}
