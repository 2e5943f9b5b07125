import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { after } from "node:test";
import { chromium } from "playwright-core";

export const ROOT = resolve(import.meta.dirname, "..");
export const TARGET = join(import.meta.dirname, "target");

// The commands are short, and end before Java's optimizing compiler would pay.
process.env.JAVA_OPTS = "-XX:TieredStopAtLevel=1";

// No command may need a font, and Java fails at its first one under this empty configuration.
export const WITHOUT_FONTS = {
  ...process.env,
  FONTCONFIG_FILE: join(import.meta.dirname, "no-fonts.conf"),
};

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
          ![...chart.querySelectorAll(chart.ariaLabel === "Nomogram" ? "line" : "path")].some(
            (shape) => {
              const { stroke, fill } = getComputedStyle(shape);
              const channels = [stroke, fill].map((colour) =>
                (colour.match(/\d+/g) ?? [0]).slice(0, 3),
              );
              const box = shape.getBoundingClientRect();
              return (
                box.width + box.height > 4 &&
                channels.some((rgb) => Math.max(...rgb) - Math.min(...rgb) > 60)
              );
            },
          ),
      )
      .map((chart) => chart.ariaLabel),
  );
  assert.deepEqual(empty, [], "empty charts");
}

/** As the browser has laid them out: what lies outside its drawing, and the texts that overlap. */
export function faultsOfLayout(page) {
  return page.locator("svg").evaluateAll((drawings) =>
    drawings.flatMap((svg) => {
      const frame = svg.getBoundingClientRect();
      const name = svg.querySelector("title").textContent;
      const boxes = (selector) =>
        [...svg.querySelectorAll(selector)].map((part) => ({
          text: part.textContent || part.tagName,
          box: part.getBoundingClientRect(),
        }));
      const shared = (a, b, from, to) => Math.min(a[to], b[to]) - Math.max(a[from], b[from]);
      const outside = boxes("text, path, line, rect").filter(
        ({ box }) =>
          box.width + box.height > 0 &&
          Math.max(
            frame.left - box.left,
            box.right - frame.right,
            frame.top - box.top,
            box.bottom - frame.bottom,
          ) > 0.5,
      );
      const texts = boxes("text");
      const overlaps = texts.flatMap((one, k) =>
        texts
          .slice(k + 1)
          .filter(
            ({ box }) =>
              Math.min(
                shared(one.box, box, "left", "right"),
                shared(one.box, box, "top", "bottom"),
              ) > 0.5,
          )
          .map((other) => `${name}: ${one.text} overlaps ${other.text}`),
      );
      return [...outside.map(({ text }) => `${name}: ${text} is outside`), ...overlaps];
    }),
  );
}
