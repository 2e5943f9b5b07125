/* exported append, appendFigure, appendGrid, appendWarnings */
/* Builds the elements of a page. Text only ever enters through textContent, or escaped in a drawing. */

/** @type {(parent: Element, tag: string, text?: string, className?: string) => HTMLElement} */
function append(parent, tag, text = "", className = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

/** @type {(section: Element, grid: {header: string[], rows: string[][]}) => HTMLElement} */
function appendGrid(section, grid) {
  const table = append(append(section, "div", "", "scroll"), "table");
  // A column of numbers is set to the right and never wraps. One with a long text or a formula is none.
  const words = grid.header.map(
    (_, k) =>
      grid.rows.every((cells) => !/^[-<\d]/.test(cells[k])) ||
      grid.rows.some((cells) => cells[k].length > 40 || / (\*|vs) /.test(cells[k])),
  );
  [grid.header, ...grid.rows].forEach((cells, index) => {
    const row = append(table, "tr");
    cells.forEach((cell, k) =>
      append(row, index === 0 ? "th" : "td", cell, k === 0 || words[k] ? "words" : ""),
    );
  });
  return table;
}

/** @type {(parent: Element, warnings: string[]) => void} */
function appendWarnings(parent, warnings) {
  if (warnings.length > 0) {
    const list = append(parent, "ul", "", "warnings");
    list.setAttribute("aria-label", "Warnings");
    warnings.forEach((warning) => append(list, "li", warning));
  }
}

/** Returns the panel that holds it. Where the page is narrow it shrinks, so that all of it shows.
 * @type {(parent: Element, figure: Figure) => HTMLElement} */
function appendFigure(parent, figure) {
  const panel = append(parent, "div");
  panel.style.flex = `0 1 ${figure.width}px`;
  const holder = append(panel, "div", "", "chart");
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", figure.title);
  holder.append(new DOMParser().parseFromString(figure.svg, "image/svg+xml").documentElement);
  return panel;
}
