/* exported showReport */
/* global chartOption, curvesOption, echarts, forestOption, heatMapOption */
/* Builds the page from a report. Text only ever enters through textContent. */

/** @type {(parent: Element, tag: string, text?: string, className?: string) => HTMLElement} */
function append(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

/** @type {(parent: Element, label: string, height: number, option: object) => void} */
function appendChart(parent, label, height, option) {
  const holder = append(parent, "div", "", "chart");
  holder.style.height = `${height}px`;
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", label);
  const chart = echarts.init(holder, null, { renderer: "svg" });
  chart.setOption(option);
  new ResizeObserver(() => chart.resize()).observe(holder);
}

/** @type {(section: Element, grid: Grid) => void} */
function appendGrid(section, grid) {
  const table = append(append(section, "div", "", "scroll"), "table");
  [grid.header, ...grid.rows].forEach((cells, index) => {
    const row = append(table, "tr");
    cells.forEach((cell) => append(row, index === 0 ? "th" : "td", cell));
  });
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

/** @type {(report: SurvselReport) => void} */
function showReport(report) {
  const main = /** @type {HTMLElement} */ (document.getElementById("report"));
  main.replaceChildren();
  document.title = `${report.title} - SurvSel`;
  append(main, "h1", report.title);
  append(main, "p", report.subtitle, "note");
  if (report.warnings.length > 0) {
    const list = append(main, "ul", "", "warnings");
    list.setAttribute("aria-label", "Warnings");
    report.warnings.forEach((warning) => append(list, "li", warning));
  }
  const facts = append(main, "dl", "", "facts");
  for (const fact of report.facts) {
    const tile = append(facts, "div");
    append(tile, "dt", fact.label);
    append(tile, "dd", fact.value || "none");
  }
  for (const block of report.sections) {
    const section = append(main, "section");
    append(section, "h2", block.title);
    append(section, "p", block.note, "note");
    if (block.kind === "grid" && block.rows.length > 0) {
      appendGrid(section, block);
    } else if (block.kind === "forest" && block.effects.length > 0) {
      appendChart(section, block.title, 60 + 26 * block.effects.length, forestOption(block));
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
}
