import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import {
  ROOT,
  TARGET,
  WITHOUT_FONTS,
  assertChartsDrawn,
  faultsOfLayout,
  visit,
} from "./browser.js";

const PBC = "--data examples/pbc.csv --time time --event status --event-value 2";
const MODEL = "--model browser-tests/target/path/model.json --data examples/pbc.csv";
const MARKUP = "</script><img/src=x>&amp;";
const LONG = `Concentration_of_a_marker_that_has_a_very_long_name in the serum at the WWW visit ${MARKUP}`;
const WARDS = "--data browser-tests/target/wards.csv";
const LABELLED = `${WARDS} --time time --event status --event-value 2 --labels browser-tests/target/labels.csv`;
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
  "long-curves": `curves ${LABELLED} --by ward`,
  "long-path": `path ${LABELLED} --covariates ward,age,bili,albumin,sex --spline bili,age --penalty ridge`,
  "long-cox": `cox ${LABELLED} --covariates ward,age,bili --spline bili,age`,
  "long-smooth": `semipar ${LABELLED} --covariates albumin --smooth age:bili --knots 10`,
  "long-effects": `effects --model browser-tests/target/long-cox/model.json ${WARDS} --exposure ward --resamples 20`,
  "long-sites": `validate --model browser-tests/target/long-smooth/model.json ${WARDS} --by ward --times 1825`,
  "long-equation":
    "export --model browser-tests/target/long-cox/model.json --format equation --times 365,1825",
};

// Twelve groups, and names that differ only at their ends.
mkdirSync(TARGET, { recursive: true });
const PATIENTS = readFileSync(join(ROOT, "examples/pbc.csv"), "utf8").trim().split(/\r?\n/);
writeFileSync(
  join(TARGET, "wards.csv"),
  PATIENTS.map((line, k) => `${line},${k === 0 ? "ward" : `w${k % 12}`}`).join("\n"),
);
writeFileSync(
  join(TARGET, "labels.csv"),
  [
    "column,level,label,unit",
    ...["bili", "age", "ward", "time"].map(
      (column) => `${column},,${LONG} ${column},µmol per litre`,
    ),
    ...Array.from(
      { length: 12 },
      (_, k) => `ward,w${k},Department of Internal Medicine and Hepatology ${k},`,
    ),
  ].join("\n"),
);

function report(name, line) {
  const out = join(TARGET, name);
  rmSync(out, { recursive: true, force: true });
  execFileSync(join(ROOT, "survsel"), [...line.split(" "), "--out", out], {
    cwd: ROOT,
    stdio: "pipe",
    env: WITHOUT_FONTS,
  });
  return pathToFileURL(join(out, line.startsWith("export") ? "equation.html" : "report.html")).href;
}

for (const [name, line] of Object.entries(RUNS)) {
  test(`the report of ${name} draws every chart, and fits a narrow window`, () =>
    visit(`report-${name}`, report(name, line), 400, async (page) => {
      await assertChartsDrawn(page);
      assert.ok((await page.locator("h1 + .answer").innerText()).length > 100);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 400);
      await page.screenshot({ path: join(TARGET, `narrow-${name}.png`), fullPage: true });
      await page.setViewportSize({ width: 1000, height: 400 });
      assert.deepEqual(await faultsOfLayout(page), []);
      assert.equal(await page.locator("img").count(), 0);
      assert.equal(
        readdirSync(join(TARGET, name, "figures")).length,
        await page.locator("svg").count(),
      );
    }));
}

const pageOf = (name) => pathToFileURL(join(TARGET, name, "report.html")).href;

test("a figure is saved whole, as the command has written it", () =>
  visit("report-saved", pageOf("cox"), 400, async (page) => {
    const saved = async (format) => {
      const download = page.waitForEvent("download");
      await page.getByLabel(`Save Hazard ratios as ${format}`).click();
      return readFileSync(await (await download).path());
    };
    const file = readFileSync(join(TARGET, "cox/figures/hazard-ratios.svg"), "utf8");
    assert.equal((await saved("SVG")).toString(), file);
    assert.match(file, /karno: 75 vs 40/);
    // The width stands in the header of a PNG.
    assert.equal((await saved("PNG")).readUInt32BE(16), 3 * Number(file.match(/width='(\d+)'/)[1]));
  }));

test("labels stay text, and every group is named in full", () =>
  visit("report-labels", pageOf("long-curves"), 1000, async (page) => {
    const drawn = (await page.locator("svg text").allTextContents()).join("").replaceAll(" ", "");
    for (let k = 0; k < 12; k++) {
      assert.ok(
        drawn.includes(
          `${LONG} ward: Department of Internal Medicine and Hepatology ${k}`.replaceAll(" ", ""),
        ),
      );
    }
    assert.ok((await page.locator("th").first().textContent()).includes(MARKUP));
  }));

test("a table keeps its row names in view, and fits on paper", () =>
  visit("report-printed", pageOf("long-effects"), 400, async (page) => {
    const table = page.locator(".scroll").first();
    const before = (await page.locator("td").first().boundingBox()).x;
    await table.evaluate((holder) => holder.scrollBy(200, 0));
    assert.equal(await table.evaluate((holder) => holder.scrollLeft), 200);
    assert.equal((await page.locator("td").first().boundingBox()).x, before);
    await page.emulateMedia({ media: "print" });
    await page.setViewportSize({ width: 700, height: 400 });
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 700);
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
      const [title, ...cells] = text.split("\n").map((line) => line.split("\t"));
      assert.deepEqual(title, ["Absolute differences"]);
      assert.match(cells.pop()[0], /^With 95% CIs/);
      assert.match(html, /Absolute differences.*With 95% CIs/s);
      assert.deepEqual(
        cells.map((row) => row.length),
        Array(7).fill(5),
      );
      assert.equal(cells[6][0], "Lev+5FU, within 1,825 days");
      assert.match(cells[6][2], /^-\d+\.\d \(/);
    },
  ));

test("a figure without data, or with a text out of place, is noticed", () =>
  visit("report-emptied", pageOf("curves"), 1000, async (page) => {
    await page.evaluate(() => {
      document.querySelectorAll("path").forEach((path) => path.remove());
      const [first, second, third] = document.querySelectorAll("text");
      first.setAttribute("x", second.getAttribute("x"));
      third.setAttribute("x", "5000");
    });
    await assert.rejects(assertChartsDrawn(page), /empty charts/);
    assert.match((await faultsOfLayout(page)).join(), /is outside.*overlaps/);
  }));

test("markup in names stays text", () => {
  const markup = "</script><img/src=x>{a|b}";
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
      assert.ok(
        (await page.locator("svg text").allTextContents()).some((text) => text.includes(markup)),
      );
    },
  );
});
