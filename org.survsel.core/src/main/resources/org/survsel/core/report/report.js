/* exported showReport */
/* global append, appendCopying, appendGrid, appendSaving, appendWarnings, chartOption, curvesOption, echarts, forestOption, heatMapOption */
/* Builds the page from a report. */

/** @type {(parent: Element, label: string, height: number, option: object) => Drawn} */
function appendChart(parent, label, height, option) {
  const holder = append(parent, "div", "", "chart");
  holder.style.height = `${height}px`;
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", label);
  const chart = echarts.init(holder, null, { renderer: "svg" });
  chart.setOption(option);
  new ResizeObserver(() => chart.resize()).observe(holder);
  appendSaving(parent, holder, label, chart);
  return chart;
}

/** Numbers are shown over their interquartile range, unless the reader asks for units.
 * @type {(section: Element, forest: Forest) => void} */
function appendForest(section, forest) {
  // Only the views that releases before 0.4 have saved hold a second set of effects.
  const typical = forest.typical ?? forest.effects;
  const switches = typical.some((effect, k) => effect.term !== forest.effects[k].term);
  const label = switches ? append(section, "label", "", "switch") : null;
  /** @type {(perUnit: boolean) => object} */
  const option = (perUnit) =>
    forestOption(perUnit ? forest : { ...forest, effects: typical });
  const chart = appendChart(section, forest.title, 60 + 26 * forest.effects.length, option(false));
  if (label) {
    const box = /** @type {HTMLInputElement} */ (append(label, "input"));
    box.type = "checkbox";
    box.addEventListener("change", () => chart.setOption(option(box.checked)));
    append(label, "span", "Per unit");
  }
}

/** @type {(section: Element, block: Charts) => void} */
function appendCharts(section, block) {
  const holder = append(section, "div", "", "panels");
  // All panels first, so that each chart is measured at its final width.
  const panels = block.charts.map(() => append(holder, "div"));
  block.charts.forEach((chart, index) => {
    if (chart.title) {
      append(panels[index], "h3", chart.title);
    }
    appendChart(
      panels[index],
      `${block.title} ${chart.title}`,
      block.charts.length > 1 ? 250 : 340,
      chartOption(chart),
    );
  });
}

/** @type {(main: Element, block: SurvselReport["sections"][number]) => void} */
function appendSection(main, block) {
  const section = append(main, "section");
  append(section, "h2", block.title);
  const note = append(section, "p", block.note, "note");
  if (block.kind === "grid" && block.rows.length > 0) {
    appendGrid(section, block);
    appendCopying(section, block);
    section.append(note);
  } else if (block.kind === "forest" && block.effects.length > 0) {
    appendForest(section, block);
  } else if (block.kind === "heatmap") {
    appendChart(section, block.title, 380, heatMapOption(block));
  } else if (block.kind === "curves") {
    appendChart(section, block.title, 440 + 20 * block.at_risk.length, curvesOption(block));
  } else if (block.kind === "prose") {
    append(section, "p", block.text);
  } else if (block.kind === "charts") {
    appendCharts(section, block);
  }
}

/** @type {(main: Element, report: SurvselReport) => void} */
function appendFacts(main, report) {
  const facts = append(main, "dl", "", "facts");
  for (const fact of report.facts) {
    const tile = append(facts, "div");
    append(tile, "dt", fact.label);
    append(tile, "dd", fact.value || "none");
  }
  append(main, "p", report.subtitle, "note");
}

/** @type {(report: SurvselReport) => void} */
function showReport(report) {
  const main = /** @type {HTMLElement} */ (document.getElementById("report"));
  main.replaceChildren();
  document.title = `${report.title} - SurvSel`;
  append(main, "h1", report.title);
  // A workflow keeps the report of the release that ran it, and older ones have no answer.
  append(main, "p", (report.answer ?? []).join(" "), "answer");
  appendWarnings(main, report.warnings);
  report.sections.slice(0, 1).forEach((block) => appendSection(main, block));
  appendFacts(main, report);
  report.sections.slice(1).forEach((block) => appendSection(main, block));
}
