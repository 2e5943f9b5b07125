/* exported showCalculator */
/* global append, appendGrid, appendWarnings, evaluator */
/* The calculator's form, and what it shows for the values in it. */

/** @type {(share: number) => string} */
const percent = (share) => (Number.isNaN(share) ? "not known" : `${(100 * share).toFixed(1)}%`);

/** What a logarithm does to a value that is too low for it; else empty.
 * @type {(log: Box["log"], value: number) => string} */
function tooLow(log, value) {
  if (!log) {
    return "";
  }
  if (log.floored) {
    return value < log.floor ? `Below the training values, so it counts as ${log.floor}` : "";
  }
  if (log.shift > 0) {
    return value < 0 ? "Must be 0 or more, since the model takes its logarithm" : "";
  }
  return value <= 0 ? "Must be above 0, since the model takes its logarithm" : "";
}

/** A number with a decimal point or comma, and with either for thousands if the other follows.
 * NaN for any other text, and for one like 1,250, which has two readings.
 * @type {(text: string) => number} */
function parsed(text) {
  const typed = text.trim().replace("\u2212", "-");
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(typed)) {
    return NaN;
  }
  const plain = /^[-+]?\d{1,3}(,\d{3})+\.\d*$/.test(typed)
    ? typed.replaceAll(",", "")
    : (/^[-+]?\d{1,3}(\.\d{3})+,\d*$/.test(typed) ? typed.replaceAll(".", "") : typed).replace(
        ",",
        ".",
      );
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** What is wrong with a typed number; else empty.
 * @type {(box: Box, text: string, value: number) => string} */
function fault(box, text, value) {
  if (Number.isNaN(value)) {
    return /^[-+]?\d+,\d{3}$/.test(text)
      ? `Type ${text.replace(",", ".")} or ${text.replace(",", "")}`
      : "Not a number";
  }
  const outside = value < (box.min ?? -Infinity) || value > (box.max ?? Infinity);
  return (
    tooLow(box.log, value) ||
    (outside ? `Outside the training range, ${box.min} to ${box.max}` : "")
  );
}

/** Adds a box, and returns what reads it.
 * @type {(form: Element, box: Box, index: number) => () => Reading} */
function appendBox(form, box, index) {
  const holder = append(form, "div");
  append(holder, "label", box.label).setAttribute("for", `box${index}`);
  const typed = box.options.length === 0;
  const field = /** @type {HTMLInputElement} */ (append(holder, typed ? "input" : "select"));
  const hint = append(holder, "small");
  field.id = `box${index}`;
  hint.id = `hint${index}`;
  field.setAttribute("aria-describedby", hint.id);
  if (typed) {
    // A field of the type number drops a comma without a word. The decimal keypad has no minus.
    Object.assign(field, { type: "text", inputMode: (box.min ?? -1) < 0 ? "text" : "decimal" });
  } else {
    append(field, "option").setAttribute("value", "");
    box.options.forEach(({ label, value }) =>
      append(field, "option", label).setAttribute("value", `${value}`),
    );
  }
  const range = box.min === null || !typed ? "" : `${box.min} to ${box.max}`;
  return () => {
    const text = field.value.trim();
    const value = parsed(text);
    const empty = text === "" || (typed && box.codes.includes(value));
    const flag = empty || !typed ? "" : fault(box, text, value);
    const remark = empty ? box.blank : text.includes(",") ? `read as ${value}` : "";
    hint.textContent = flag || [range, remark].filter(Boolean).join("; ");
    holder.className = flag ? "flagged" : "";
    return {
      touched: text !== "",
      value: empty ? undefined : value,
      flag: flag && `${box.label}: ${flag}.`,
    };
  };
}

/** @type {(parent: Element, timeName: string, points: number[][]) => void} */
function appendCurve(parent, timeName, points) {
  /** @type {(to: Element, tag: string, attributes: Record<string, string | number>, text?: string) => Element} */
  const draw = (to, tag, attributes, text = "") => {
    const shape = to.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
    Object.entries(attributes).forEach(([key, value]) => shape.setAttribute(key, `${value}`));
    shape.textContent = text;
    return shape;
  };
  const end = points[points.length - 1][0];
  const top = [0.04, 0.2, 0.4, 1].find((limit) => points.every(([, risk]) => risk <= limit)) ?? 1;
  const svg = draw(parent, "svg", {
    viewBox: "0 0 420 220",
    role: "img",
    "aria-label": "Risk over time",
  });
  for (let k = 0; k <= 4; k++) {
    const y = 180 - 42 * k;
    draw(svg, "line", { x1: 44, x2: 404, y1: y, y2: y });
    draw(svg, "text", { x: 38, y: y + 4, "text-anchor": "end" }, `${Math.round(25 * top * k)}%`);
  }
  const unit = 10 ** Math.floor(Math.log10(end / 6));
  const step = unit * ([1, 2, 5].find((factor) => end / (factor * unit) <= 6) ?? 10);
  for (let k = 0; k * step <= end; k++) {
    draw(
      svg,
      "text",
      { x: 44 + (360 * k * step) / end, y: 196 },
      `${Number((k * step).toPrecision(4))}`,
    );
  }
  draw(svg, "text", { x: 224, y: 214 }, timeName);
  draw(svg, "polyline", {
    points: points
      .map(([time, risk]) => `${44 + (360 * time) / end},${180 - (168 * risk) / top}`)
      .join(" "),
  });
}

/** @type {(parent: Element, content: Calculator, value: (expression: Expression) => number) => void} */
function appendFactors(parent, content, value) {
  append(parent, "h2", "What each factor adds");
  append(parent, "p", "Against a patient with average numbers and reference levels.", "note");
  const amounts = content.factors.map((factor) => value(factor.value));
  const table = appendGrid(parent, {
    header: ["Factor", content.measure, ""],
    rows: content.factors.map(({ name }, k) => [
      name,
      content.ratios ? Math.exp(amounts[k]).toFixed(2) : amounts[k].toPrecision(2),
      "",
    ]),
  });
  const reach = Math.max(content.ratios ? 1 : Number.MIN_VALUE, ...amounts.map(Math.abs));
  table.querySelectorAll("td:last-child").forEach((cell, k) => {
    const width = (50 * Math.abs(amounts[k])) / reach;
    const bar = append(cell, "div", "", amounts[k] < 0 ? "bar lowers" : "bar");
    Object.assign(bar.style, {
      width: `${width}%`,
      marginLeft: `${amounts[k] < 0 ? 50 - width : 50}%`,
    });
  });
}

/** @type {(result: HTMLElement, content: Calculator, readings: Reading[]) => void} */
function showResult(result, content, readings) {
  const cells = new Map();
  readings.forEach(
    ({ value }, k) => value !== undefined && cells.set(content.boxes[k].column, value),
  );
  const value = evaluator(content.program, cells);
  const linearPredictor = value(content.linear_predictor);
  const needed = content.boxes.filter((box) => !box.blank && !cells.has(box.column));
  result.replaceChildren();
  result.dataset.linearPredictor = `${linearPredictor}`;
  // A model that imputes would give the risk of no patient in particular.
  const untouched = readings.length > 0 && !readings.some(({ touched }) => touched);
  if (untouched || needed.length > 0 || [linearPredictor, ...cells.values()].some(Number.isNaN)) {
    const names =
      needed.map((box) => box.label).join(", ") || (untouched ? "the patient's values" : "");
    append(result, "p", names ? `Enter ${names}.` : "Correct the flagged values.", "note");
    return;
  }
  const direct = content.outputs.some((output) => output.quantity === "risk");
  const risks = new Map(
    content.outputs
      .filter((output) => !direct || output.quantity === "risk")
      .map((output) => [output.time, direct ? value(output.value) : 1 - value(output.value)]),
  );
  const facts = append(result, "dl", "", "facts");
  facts.setAttribute("role", "status");
  for (const [k, time] of content.times.entries()) {
    const tile = append(facts, "div");
    const risk = risks.get(time) ?? NaN;
    append(tile, "dt", content.captions[k]);
    append(tile, "dd", percent(risk)).dataset.risk = `${risk}`;
  }
  appendWarnings(result, readings.map(({ flag }) => flag).filter(Boolean));
  const points = [...risks].filter(([, risk]) => !Number.isNaN(risk));
  if (points.length > 1) {
    appendCurve(result, content.time_name, points);
  }
  appendFactors(result, content, value);
}

/** @type {(content: Calculator) => void} */
function showCalculator(content) {
  const main = /** @type {HTMLElement} */ (document.getElementById("report"));
  main.replaceChildren();
  append(main, "h1", content.title);
  append(
    main,
    "p",
    [
      `The event is ${content.event}.`,
      ...content.notes,
      "What you type stays on this device.",
    ].join(" "),
    "note",
  );
  appendWarnings(main, content.warnings);
  const halves = append(main, "div", "", "halves");
  const form = append(halves, "form");
  const readers = content.boxes.map((box, index) => appendBox(form, box, index));
  const result = append(halves, "div");
  result.id = "result";
  const update = () =>
    showResult(
      result,
      content,
      readers.map((read) => read()),
    );
  // After Back a browser would fill the form again, and tell no script of it.
  form.setAttribute("autocomplete", "off");
  window.addEventListener("pageshow", () => setTimeout(update));
  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  update();
  const section = append(main, "section");
  append(section, "h2", "Validated performance");
  if (content.performance.length > 0) {
    appendGrid(section, {
      header: ["Score", "Time", "Value", "95% interval"],
      rows: content.performance,
    });
  } else {
    append(section, "p", "None was given with this model.", "note");
  }
}
