/* exported showReport */
/* global append, appendCopying, appendFigure, appendGrid, appendSaving, appendWarnings */
/* Builds the page from a report. */

/** @type {(main: Element, block: SurvselReport["sections"][number]) => void} */
function appendSection(main, block) {
  const section = append(main, "section");
  append(section, "h2", block.title);
  const note = append(section, "p", block.note, "note");
  if (block.kind === "grid" && block.rows.length > 0) {
    appendGrid(section, block);
    appendCopying(section, block);
    section.append(note);
  } else if (block.kind === "prose") {
    append(section, "p", block.text);
  } else if (block.kind === "drawn") {
    const panels = append(section, "div", "", "panels");
    block.figures.forEach((figure) => appendSaving(appendFigure(panels, figure), figure));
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
