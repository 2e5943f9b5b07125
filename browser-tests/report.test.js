import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, TARGET, assertChartsDrawn, visit } from "./browser.js";

const PBC = "--data examples/pbc.csv --time time --event status --event-value 2";
const MODEL = "--model browser-tests/target/path/model.json --data examples/pbc.csv";
const RUNS = {
  path: `path ${PBC} --censored-value 0 --censored-value 1 --exclude id,trt --goal explain --shapes auto --missing impute`,
  validate: `validate ${MODEL} --times 1825 --folds 5 --repeats 1`,
  "path-cv": `path ${PBC} --exclude id --penalty lasso --tuning cv-1se`,
  "path-subset": `path ${PBC} --covariates age,sex,edema,bili,albumin,protime --penalty subset`,
  "path-eas": `path ${PBC} --exclude id --penalty eas`,
  cox: "cox --data examples/veteran.csv --time time --event status --covariates celltype,karno,age --strata trt",
  predict: `predict ${MODEL} --times 365,1825`,
  score: `score ${MODEL} --times 365,1825 --by sex`,
  curves: `curves ${PBC} --by edema --times 1825`,
  incidence: `curves ${PBC} --competing-value 1 --by stage`,
  compete: `compete ${PBC} --competing-value 1 --covariates age,bili,albumin,edema`,
  periods:
    "cox --data examples/veteran.csv --time time --event status --covariates trt,prior,karno --time-varying karno --breaks 90,180",
  trial:
    "cox --data examples/colon.csv --time time --event status --time-unit days --covariates rx,sex,age,obstruct,nodes --reference rx=Obs --log nodes",
  effects:
    "effects --model browser-tests/target/trial/model.json --data examples/colon.csv --exposure rx --times 730,1825 --by sex,age",
  semipar: `semipar ${PBC} --covariates sex,edema,albumin,protime --smooth age:bili`,
  project: "project --model browser-tests/target/semipar/model.json --data examples/pbc.csv",
  frailty:
    "frailty --data examples/kidney.csv --time time --event status --covariates age,sex --cluster id",
  parametric: "parametric --data examples/bcdeter.csv --time lower --time-upper upper",
  el: "el --data examples/veteran.csv --time time --event status --covariates trt,karno,prior --smooth age --region trt,karno",
  genes:
    "path --data examples/genes.csv --time months --event died --goal explain --unpenalized age,stage --subsamples 20",
  churn:
    "parametric --data examples/churn.csv --time months --event left --time-unit months --exclude customer_id --family weibull",
  additive: `additive ${PBC} --covariates edema,albumin --exposure age --varying bili`,
};

function report(name, line) {
  const out = join(TARGET, name);
  execFileSync(join(ROOT, "survsel"), [...line.split(" "), "--out", out], {
    cwd: ROOT,
    stdio: "pipe",
  });
  return pathToFileURL(join(out, "report.html")).href;
}

for (const [name, line] of Object.entries(RUNS)) {
  test(`the report of ${name} draws every chart, and fits a narrow window`, () =>
    visit(`report-${name}`, report(name, line), 400, async (page) => {
      await assertChartsDrawn(page);
      assert.ok((await page.locator("h1 + .answer").innerText()).length > 100);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
      await page.screenshot({ path: join(TARGET, `narrow-${name}.png`), fullPage: true });
      await page.setViewportSize({ width: 1000, height: 400 });
      await page.waitForFunction(() =>
        [...document.querySelectorAll(".chart")].every(
          (chart) => Math.abs(chart.querySelector("svg").clientWidth - chart.clientWidth) < 2,
        ),
      );
    }));
}

test("a forest plot switches to units, and is saved as SVG and PNG", () =>
  visit("report-units", pathToFileURL(join(TARGET, "cox/report.html")).href, 1000, async (page) => {
    const forest = page.locator(".chart").first();
    assert.match(await forest.textContent(), /karno: 40 to 75/);
    await page.getByLabel("Per unit").check();
    assert.doesNotMatch(await forest.textContent(), /karno:/);
    for (const [format, start] of [
      ["SVG", /^<svg.*karno/s],
      ["PNG", /^.PNG/],
    ]) {
      const saved = page.waitForEvent("download");
      await page.getByLabel(`Save Hazard ratios as ${format}`).click();
      assert.match(readFileSync(await (await saved).path(), "latin1"), start);
    }
  }));

test("a table is copied with its layout, and as text", () =>
  visit(
    "report-copied",
    pathToFileURL(join(TARGET, "effects/report.html")).href,
    400,
    async (page) => {
      await page.context().grantPermissions(["clipboard-read"]);
      await page.getByLabel("Copy Absolute differences").click();
      const [html, text] = await page.evaluate(async () => {
        const [item] = await navigator.clipboard.read();
        return Promise.all(
          ["text/html", "text/plain"].map(async (type) => (await item.getType(type)).text()),
        );
      });
      assert.match(html, /<th[^>]*>Risk ratio<\/th>/);
      const cells = text.split("\n").map((line) => line.split("\t"));
      assert.deepEqual(
        cells.map((row) => row.length),
        Array(7).fill(5),
      );
      assert.equal(cells[6][0], "Lev+5FU, within 1,825 days");
      assert.match(cells[6][2], /^'-\d+\.\d \(/);
    },
  ));

test("a chart without data is noticed", () =>
  visit("report-emptied", report("emptied", RUNS.score), 1000, async (page) => {
    const axis = { label: "x", scale: "LINEAR" };
    const series = { name: "s", style: "LINE", x: [1, 2], y: [null, null], lower: [], upper: [] };
    const charts = [{ title: "", x: axis, y: axis, series: [series], marker: null }];
    await page.evaluate(
      (sections) => window.showReport({ warnings: [], facts: [], sections }),
      [{ kind: "charts", charts }],
    );
    await assert.rejects(assertChartsDrawn(page), /empty charts/);
  }));

test("markup in names stays text", () => {
  const markup = "</script><img/src=x>{a|b}";
  mkdirSync(TARGET, { recursive: true });
  writeFileSync(
    join(TARGET, "markup.csv"),
    readFileSync(join(ROOT, "examples/veteran.csv"), "utf8").replace("karno", markup),
  );
  return visit(
    "report-markup",
    report("markup", "path --data browser-tests/target/markup.csv --time time --event status"),
    1000,
    async (page) => {
      await assertChartsDrawn(page);
      assert.equal(await page.locator("img").count(), 0);
      assert.ok((await page.locator("td").allTextContents()).includes(markup));
      assert.ok((await page.locator("svg text").allTextContents()).includes(markup));
    },
  );
});
