// Renders what KNIME's engine sent for each dialog and view, with KNIME's own components.
import assert from "node:assert/strict";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, describe, test } from "node:test";
import vue from "@vitejs/plugin-vue";
import { build, preview } from "vite";
import svgLoader from "vite-svg-loader";
import { ROOT, TARGET, assertChartsDrawn, visit } from "./browser.js";

const UI = join(ROOT, "test-workflows/target/ui");

/** Their number. Each must have its renderer, and no section may be empty. */
async function fieldsDrawn(page) {
  await page.locator("h3").first().waitFor();
  await page.waitForLoadState("networkidle");
  assert.doesNotMatch(
    await page.locator("body").innerText(),
    /No applicable renderer|MISSING|undefined/,
  );
  assert.equal(await page.locator(".section:not(:has(> .vertical-layout > :visible))").count(), 0);
  return page.locator(".section > .vertical-layout > :visible").count();
}

describe("KNIME's pages", { skip: !existsSync(UI) && "needs mvn verify -Pknime" }, async () => {
  const config = {
    root: join(import.meta.dirname, "host"),
    publicDir: UI,
    logLevel: "error",
    plugins: [vue(), svgLoader()],
    build: { outDir: join(TARGET, "host"), emptyOutDir: true, minify: false, target: "es2022" },
    preview: { host: "127.0.0.1", port: 0 },
  };
  await build(config);
  const server = await preview(config);
  after(() => server.close());
  const address = server.resolvedUrls.local[0];

  for (const file of readdirSync(UI).filter((name) => name.endsWith(".dialog.json"))) {
    const node = file.replace(".dialog.json", "");
    test(`${node}: dialog`, () =>
      visit(`advanced-${node}`, `${address}?node=${node}&mode=dialog`, 440, async (page) => {
        const fields = await fieldsDrawn(page);
        assert.ok(fields > 0 && fields <= 10, `${fields} fields`);
        await page.screenshot({ path: join(TARGET, `dialog-${node}.png`), fullPage: true });
        await page.evaluate(() => window.showAdvanced());
        assert.ok((await fieldsDrawn(page)) >= fields);
      }));
    if (!existsSync(join(UI, `${node}.view.json`))) {
      continue;
    }
    for (const mode of node === "cox-learner" ? ["view", "view-on-request"] : ["view"]) {
      test(`${node}: ${mode}`, () =>
        visit(`view-${node}`, `${address}?node=${node}&mode=${mode}`, 1000, (page) =>
          assertChartsDrawn(page.frameLocator("iframe")),
        ));
    }
  }

  test("an option shows only where it applies", () =>
    visit(
      "dialog-elastic-net",
      `${address}?node=penalized-path&mode=advanced`,
      440,
      async (page) => {
        await page.getByText("As suits the goal", { exact: true }).nth(1).waitFor();
        assert.equal(await page.getByText("Share of lasso").count(), 0);
        await page.getByText("As suits the goal", { exact: true }).nth(1).click();
        await page.getByText("Elastic net", { exact: true }).click();
        await page.getByText("Share of lasso").waitFor();
      },
    ));

  test("an upper time takes the place of the event's fields", () =>
    visit(
      "dialog-upper",
      `${address}?node=parametric-survival-learner&mode=dialog`,
      440,
      async (page) => {
        const box = page.getByText("Events lie between two times", { exact: true });
        await box.waitFor();
        const shown = () =>
          Promise.all(
            ["Event column", "Upper time column"].map((name) =>
              page.getByText(name, { exact: true }).isVisible(),
            ),
          );
        const before = await shown();
        await box.click();
        await page
          .getByText(before[0] ? "Upper time column" : "Event column", { exact: true })
          .waitFor();
        assert.notEqual(before[0], before[1]);
        assert.deepEqual(await shown(), [before[1], before[0]]);
      },
    ));
});
