import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { ROOT, TARGET, visit } from "./browser.js";

const PHONE = 360;
const HOSTILE = "</script><img/src=x>'&${a}";
const PBC = "--time time --event status --event-value 2";
const LEARNERS = {
  imputed: `cox ${PBC} --covariates age,bili,chol,copper,sex --strata edema --missing impute`,
  smooth: `semipar ${PBC} --covariates sex,albumin --smooth age:bili --penalty none --knots 20`,
  competing: `compete ${PBC} --covariates age,bili,sex --spline age,bili`,
  additive: `additive ${PBC} --covariates sex --exposure age --varying bili`,
  frailty: `frailty ${PBC} --covariates age,bili --cluster stage`,
  parametric: `parametric ${PBC} --covariates age,bili --family lognormal`,
};

function survsel(line, out) {
  execFileSync(join(ROOT, "survsel"), [...line.split(" "), "--out", "."], {
    cwd: out,
    stdio: "pipe",
  });
}

/** The page of a model, and the Predictor's rows. */
function exported(name, learner, change = (text) => text) {
  const out = join(TARGET, `calculator-${name}`);
  mkdirSync(out, { recursive: true });
  writeFileSync(
    join(out, "data.csv"),
    change(readFileSync(join(ROOT, "examples/pbc.csv"), "utf8")),
  );
  survsel(`${learner} --data data.csv`, out);
  const model = "--model model.json --times 365,1825";

  const validates = name === "competing";
  if (validates) {
    survsel("validate --model model.json --data data.csv --times 1825 --repeats 1", out);
  }
  survsel(`predict ${model} --data data.csv`, out);
  survsel(
    `export ${model} --format calculator${validates ? " --validation validation.csv" : ""}`,
    out,
  );
  const [header, ...lines] = readFileSync(join(out, "predictions.csv"), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const rows = lines.map((cells) => new Map(header.map((column, k) => [column, cells[k]])));
  return { url: pathToFileURL(join(out, "calculator.html")).href, rows };
}

/** By the keyboard alone. */
async function enter(page, row) {
  await page.reload();
  for (const label of await page.locator("form label").allTextContents()) {
    await page.keyboard.press("Tab");
    const levels = await page.locator("select:focus option").allTextContents();
    for (let k = 0; k < levels.indexOf(row.get(label)); k++) {
      await page.keyboard.press("ArrowDown");
    }
    await page.keyboard.type(levels.length > 0 ? "" : row.get(label));
  }
}

async function assertAsPredictor(page, row, tolerance) {
  await enter(page, row);
  const risks = await page
    .locator("[data-risk]")
    .evaluateAll((tiles) => tiles.map((tile) => Number(tile.dataset.risk)));
  [365, 1825].forEach((time, k) => {
    const expected = Number(row.get(`risk_${time}`) ?? 1 - row.get(`survival_${time}`));
    assert.ok(Math.abs(risks[k] - expected) < tolerance, `${risks[k]} is not ${expected}`);
  });
  assert.equal(await page.locator(".flagged").count(), 0);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
}

for (const [name, learner] of Object.entries(LEARNERS)) {
  test(`the calculator of the ${name} model equals the Predictor`, () => {
    const { url, rows } = exported(name, learner);
    return visit(`calculator-${name}`, url, name === "competing" ? 1000 : PHONE, async (page) => {
      // The last of these rows has gaps.
      for (const row of [rows[2], rows[1], rows[312]]) {
        await assertAsPredictor(page, row, ["smooth", "additive"].includes(name) ? 1e-6 : 1e-9);
      }
      assert.equal(await page.getByText("Harrell's C").count(), name === "competing" ? 1 : 0);
    });
  });
}

test("hostile names stay text, and a value out of range is flagged", () => {
  const { url, rows } = exported("hostile", `cox ${PBC} --covariates ${HOSTILE},sex`, (text) =>
    text.replace("bili", () => HOSTILE).replaceAll(",m,", () => `,${HOSTILE},`),
  );
  return visit("calculator-hostile", url, PHONE, async (page) => {
    await assertAsPredictor(page, rows[2], 1e-9);
    assert.equal(await page.locator("img").count(), 0);
    await enter(page, new Map([...rows[2], [HOSTILE, "40"]]));
    assert.match(await page.locator(".flagged").textContent(), /Outside the training range/);
  });
});

test("a value that is too low for a logarithm is flagged", () => {
  const learner = `cox ${PBC} --covariates bili,copper --log bili --shapes auto`;
  const { url, rows } = exported("logarithms", learner);
  return visit("calculator-logarithms", url, PHONE, async (page) => {
    const predictor = async (column, value) => {
      await enter(page, new Map([...rows[2], [column, value]]));
      return Number(await page.locator("#result").getAttribute("data-linear-predictor"));
    };
    await assertAsPredictor(page, rows[2], 1e-9);
    const tenfold = (await predictor("bili", "10")) - (await predictor("bili", "1"));
    const below = (await predictor("bili", "1")) - (await predictor("bili", "0.1"));
    assert.ok(tenfold > 1 && Math.abs(below - tenfold) < 1e-9);
    assert.ok(Number.isNaN(await predictor("bili", "0")));
    assert.match(await page.locator(".flagged").textContent(), /Must be above 0/);
    assert.equal(await page.locator("[data-risk]").count(), 0);
    assert.equal(await predictor("copper", "4"), await predictor("copper", "1"));
    assert.match(await page.locator(".flagged").textContent(), /counts as 4/);
  });
});

test("blanks, codes and numbers in any spelling give what the Predictor gives", () => {
  const spellings = [
    (x) => x,
    (x) => `${x}e0`,
    (x) => `0${x}`,
    () => "",
    () => "999",
    () => "999.0",
  ];
  let state = 1;
  let typed = [];
  const draw = (count) => (state = (state * 48271) % 2147483647) % count;
  const learner = `cox ${PBC} --covariates age,bili,chol,sex --missing impute --missing-value 999`;
  const spoil = (text) => {
    const [header, ...lines] = text
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    for (const cells of lines.slice(0, 12)) {
      for (const at of ["age", "bili", "chol"].map((name) => header.indexOf(name))) {
        cells[at] = spellings[draw(spellings.length)](cells[at]);
      }
      cells[header.indexOf("sex")] = ["f", "m", ""][draw(3)];
    }
    typed = lines.slice(0, 12).map((cells) => header.map((name, k) => [name, cells[k]]));
    return [header, ...lines].map((cells) => cells.join(",")).join("\n");
  };
  const { url, rows } = exported("dirty", learner, spoil);
  return visit("calculator-dirty", url, PHONE, async (page) => {
    for (const [k, cells] of typed.entries()) {
      await assertAsPredictor(page, new Map([...rows[k], ...cells]), 1e-9);
    }
  });
});

test("a comma is a decimal mark, and no risk is shown that the form does not hold", () => {
  const { url, rows } = exported("typed", `cox ${PBC} --covariates bili,ascites --missing impute`);
  return visit("calculator-typed", url, PHONE, async (page) => {
    const risk = async (bili) => {
      await page.getByLabel("bili").fill(bili);
      return page
        .locator("[data-risk]")
        .evaluateAll((tiles) => tiles.map((tile) => tile.dataset.risk));
    };
    assert.equal(await page.title(), "Risk calculator");
    assert.equal(await page.locator("[data-risk]").count(), 0);
    assert.deepEqual(await page.locator("select option").allTextContents(), ["", "0", "1"]);
    await assertAsPredictor(page, rows[0], 1e-9);
    const expected = await risk("2.5");
    assert.equal(expected.length, 2);
    assert.deepEqual(await risk("2,5"), expected);
    assert.deepEqual(await risk("1.002,5"), await risk("1,002.5"));
    assert.match(
      await page.locator("#result .warnings").textContent(),
      /bili: Outside the training range/,
    );
    for (const text of ["1,250", "2,5,1", "2 5", "0x10", "abc"]) {
      assert.deepEqual(await risk(text), [], text);
    }
    await risk("20");
    await page.goto("about:blank");
    await page.goBack();
    await page.waitForTimeout(200);
    const shown = await page
      .locator("[data-risk]")
      .evaluateAll((tiles) => tiles.map((tile) => tile.dataset.risk));
    assert.deepEqual(shown, await risk(await page.getByLabel("bili").inputValue()));
    await risk("20");
    await page.emulateMedia({ media: "print" });
    assert.ok(await page.locator("[data-risk]").first().isVisible());
    assert.ok(await page.getByLabel("bili").isVisible());
  });
});
