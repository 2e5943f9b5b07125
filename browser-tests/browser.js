import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "..");
export const TARGET = join(import.meta.dirname, "target");

// The commands are short, and end before Java's optimizing compiler would pay.
process.env.JAVA_OPTS = "-XX:TieredStopAtLevel=1";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, "chromium"))
    .find(existsSync);
const browser = await chromium.launch({
  executablePath,
  args: [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ],
});
after(() => browser.close());

/** Opens a page, checks it and takes its picture. Any script error or outside request fails. */
export async function visit(name, url, width, check) {
  const page = await browser.newPage({ viewport: { width, height: 400 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.stack));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  await page.route(/^https?:\/\/(?!127\.0\.0\.1:)/, (route) => {
    faults.push(`request for ${route.request().url()}`);
    return route.abort();
  });
  try {
    await page.goto(url);
    await check(page);
    await page.screenshot({ path: join(TARGET, `${name}.png`), fullPage: true });
  } finally {
    await page.close();
    assert.deepEqual(faults, []);
  }
}

/** Each chart must have drawn data, which is in colour, while axes and grids are grey. */
export async function assertChartsDrawn(frame) {
  await frame.locator(".chart svg").first().waitFor();
  const empty = await frame.locator(".chart").evaluateAll((charts) =>
    charts
      .filter(
        (chart) =>
          ![...chart.querySelectorAll("path, polyline, polygon")].some((shape) => {
            const { stroke, fill } = getComputedStyle(shape);
            const channels = [stroke, fill].map((colour) =>
              (colour.match(/\d+/g) ?? [0]).slice(0, 3),
            );
            const box = shape.getBoundingClientRect();
            const inLegend = box.width < 34 && box.bottom - chart.getBoundingClientRect().top < 24;
            return (
              !inLegend &&
              box.width + box.height > 4 &&
              channels.some((rgb) => Math.max(...rgb) - Math.min(...rgb) > 60)
            );
          }),
      )
      .map((chart) => chart.ariaLabel),
  );
  assert.deepEqual(empty, [], "empty charts");
}
