/* exported appendCopying, appendSaving */
/* global append */
/* Saves a figure as a file, and copies a table. */

/** A PNG has this many pixels for each of the screen's, which is enough for print. */
const PNG_SCALE = 3;

/** Such as -3.1 (-5.2 to -0.9). */
const NUMBERS = /^(?:[-\d.,()% ]|[eE][-+]?\d|to |Inf)+$/;

/** @type {(address: string, name: string) => void} */
function download(address, name) {
  Object.assign(document.createElement("a"), { href: address, download: name }).click();
}

/** @type {(parent: Element, figure: Figure) => void} */
function appendSaving(parent, figure) {
  const svg = () => `data:image/svg+xml;charset=utf-8,${encodeURIComponent(figure.svg)}`;
  const png = async () => {
    const image = Object.assign(new Image(), { src: svg() });
    await image.decode();
    const [width, height] = [image.width * PNG_SCALE, image.height * PNG_SCALE];
    const canvas = Object.assign(document.createElement("canvas"), { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    pen.drawImage(image, 0, 0, width, height);
    return canvas.toDataURL("image/png");
  };
  const bar = append(parent, "div", "", "saving");
  for (const [format, address] of Object.entries({ svg, png })) {
    const button = append(bar, "button", format.toUpperCase());
    button.setAttribute("aria-label", `Save ${figure.title} as ${format.toUpperCase()}`);
    button.addEventListener("click", async () =>
      download(await address(), `${figure.name}.${format}`),
    );
  }
}

/** Word and Excel take the HTML, in which every cell is marked as text. Other programs get tabs.
 * @type {(parent: Element, grid: Grid) => void} */
function appendCopying(parent, grid) {
  const lines = [grid.header, ...grid.rows];
  const copy = document.createElement("div");
  append(append(copy, "p"), "b", grid.title);
  const table = append(copy, "table");
  table.setAttribute("style", "border-collapse:collapse");
  lines.forEach((cells, index) => {
    const row = append(table, "tr");
    const rule = index === 0 || index === lines.length - 1 ? "border-bottom:1px solid #000;" : "";
    cells.forEach((cell) =>
      append(row, index === 0 ? "th" : "td", cell).setAttribute(
        "style",
        `${rule}padding:2px 8px;text-align:left;mso-number-format:'\\@'`,
      ),
    );
  });
  append(copy, "p", grid.note);
  /** A spreadsheet would run a cell that starts like a formula. One of numbers alone can do no harm.
   * @type {(cell: string) => string} */
  const guarded = (cell) =>
    (/^[=+\-@]/.test(cell.trim()) && !NUMBERS.test(cell) ? "'" : "") + cell.replace(/\s/g, " ");
  /** @type {(event: ClipboardEvent) => void} */
  const fill = (event) => {
    event.clipboardData?.setData("text/html", copy.innerHTML);
    event.clipboardData?.setData(
      "text/plain",
      [[grid.title], ...lines, ...(grid.note ? [[grid.note]] : [])]
        .map((cells) => cells.map(guarded).join("\t"))
        .join("\n"),
    );
    event.preventDefault();
  };
  const button = append(append(parent, "div", "", "saving"), "button", "Copy table");
  button.setAttribute("aria-label", `Copy ${grid.title}`);
  button.addEventListener("click", () => {
    // Unlike navigator.clipboard, this needs no permission inside KNIME's frame.
    document.addEventListener("copy", fill);
    button.textContent = document.execCommand("copy") ? "Copied" : "Not copied";
    document.removeEventListener("copy", fill);
  });
}
