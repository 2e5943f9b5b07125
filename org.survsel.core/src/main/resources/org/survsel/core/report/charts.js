/* exported chartOption, curvesOption, forestOption, heatMapOption */
/* Turns the charts of a report into ECharts options. */

const PALETTE = [
  "#0072b2",
  "#d55e00",
  "#009e73",
  "#cc79a7",
  "#e69f00",
  "#56b4e9",
  "#5b4b9a",
  "#8c6d31",
  "#333333",
  "#b2182b",
];
/** They tell the curves apart in grey print. */
const DASHES = ["solid", [7, 3], [2, 2], [9, 3, 2, 3]];
const FAINT = "#b8c0c6";
const MUTED = "#5f6970";

/** A forest plot shows hazard ratios up to this power of 2; an arrow marks one beyond. */
const FOREST_REACH = 6;

/** @type {(value: number) => string} */
const rounded = (value) => String(Number(value.toPrecision(4)));

/** @type {(value: Figure) => number} */
const toNumber = (value) =>
  typeof value === "string" ? Number(value.replace("Inf", "Infinity")) : (value ?? NaN);

const BASE = {
  animation: false,
  color: PALETTE,
  textStyle: { fontFamily: "Roboto, system-ui, sans-serif" },
};

/** @type {(axis: Axis, gap: number) => object} */
function axisOption(axis, gap) {
  const logarithmic = axis.scale === "LOG_FALLING";
  const base = logarithmic ? 10 : 2;
  return {
    type: "value",
    name: axis.label,
    nameLocation: "middle",
    nameGap: gap,
    splitNumber: 4,
    scale: axis.scale === "LINEAR" || axis.scale === "DOUBLINGS" || logarithmic,
    inverse: logarithmic,
    axisLine: { onZero: false },
    splitLine: { lineStyle: { color: "#eef0f2" } },
    axisLabel: {
      hideOverlap: true,
      formatter: (/** @type {number} */ value) =>
        logarithmic || axis.scale === "DOUBLINGS"
          ? String(Number((base ** value).toPrecision(2)))
          : String(Number(value.toPrecision(6))),
    },
    ...(axis.scale === "DOUBLINGS" ? { minInterval: 0.25 } : {}),
    ...(axis.scale === "PROBABILITY" ? { min: 0, max: 1, interval: 0.2 } : {}),
  };
}

/** The interval of each point: a shaded band around a line, a bar through a dot.
 * @type {(series: Series, xs: number[], colour: string) => object} */
function intervalOption(series, xs, colour) {
  const data = xs
    .map((x, i) => [x, toNumber(series.lower[i]), toNumber(series.upper[i])])
    .filter((point) => point.every(Number.isFinite));
  // A curve that falls to 0 has no limits there, and its band must still reach that step.
  const end = xs.find((x) => data.length > 0 && x > data[data.length - 1][0]);
  if (series.style === "STEP" && end !== undefined) {
    data.push([end, ...data[data.length - 1].slice(1)]);
  }
  /** @type {(params: {dataIndex: number}, api: RenderApi) => object} */
  const renderItem = ({ dataIndex }, api) => {
    const [x, lower, upper] = data[dataIndex];
    const points = [
      [x, lower],
      [x, upper],
    ];
    if (series.style === "DOTS") {
      return {
        type: "polyline",
        shape: { points: points.map((point) => api.coord(point)) },
        style: { stroke: colour },
      };
    }
    /** @type {(side: number) => number[][]} */
    const edge = (side) =>
      data.flatMap((point, i) => {
        const next = series.style === "STEP" ? data[i + 1] : undefined;
        return [[point[0], point[side]], ...(next ? [[next[0], point[side]]] : [])];
      });
    const outline = dataIndex === 0 ? [...edge(1), ...edge(2).reverse()] : [];
    return {
      type: "polygon",
      shape: { points: outline.map((point) => api.coord(point)) },
      style: { fill: colour, opacity: 0.16 },
    };
  };
  return { type: "custom", silent: true, data, renderItem, encode: { x: 0, y: [1, 2] } };
}

/** @type {(series: Series, xs: number[], colour: string) => object} */
function seriesOption(series, xs, colour) {
  const data = xs
    .map((x, i) => [x, toNumber(series.y[i])])
    .filter((point) => point.every(Number.isFinite));
  const common = { name: series.name, data, color: colour };
  if (series.style === "MARKS") {
    return { ...common, type: "scatter", symbol: "rect", symbolSize: [1.2, 9], silent: true };
  }
  if (series.style === "DOTS" || series.style === "FAINT_DOTS") {
    return { ...common, type: "scatter", symbolSize: series.style === "DOTS" ? 9 : 4 };
  }
  return {
    ...common,
    type: "line",
    // Invisible symbols give the tooltip something to point at.
    symbol: "circle",
    symbolSize: 7,
    showAllSymbol: true,
    itemStyle: { opacity: data.length === 1 ? 1 : 0 },
    emphasis: { itemStyle: { opacity: 1 } },
    step: series.style === "STEP" ? "end" : false,
    z: colour === FAINT ? 2 : 3,
    lineStyle: {
      width: colour === FAINT || colour === MUTED ? 1 : 2,
      type:
        series.style === "REFERENCE"
          ? "dashed"
          : DASHES[Math.max(0, PALETTE.indexOf(colour)) % DASHES.length],
    },
  };
}

/** The pixels that the labels of small values need beyond those of ordinary ones.
 * @type {(series: Series[]) => number} */
function extraLabelWidth(series) {
  const sizes = series.flatMap((each) => each.y.map((y) => Math.abs(toNumber(y))));
  const largest = sizes.filter(Number.isFinite).reduce((a, b) => Math.max(a, b), 0);
  return largest > 0 ? 7 * Math.max(0, Math.min(4, -1 - Math.floor(Math.log10(largest)))) : 0;
}

/** @type {(chart: Chart) => object} */
function chartOption(chart) {
  const extra = extraLabelWidth(chart.series);
  const logarithmic = chart.x.scale === "LOG_FALLING";
  /** @type {(x: Figure) => number} */
  const position = (x) => (logarithmic ? Math.log10(toNumber(x)) : toNumber(x));
  /** @type {object[]} */
  const series = [];
  /** @type {string[]} */
  const legend = [];
  let colour = PALETTE[0];
  for (const each of chart.series) {
    const xs = each.x.map(position);
    const plain = each.style.startsWith("FAINT")
      ? FAINT
      : each.style === "REFERENCE"
        ? MUTED
        : null;
    if (each.style !== "MARKS") {
      colour = plain ?? PALETTE[legend.length % PALETTE.length];
    }
    series.push(seriesOption(each, xs, colour));
    if (each.lower.length > 0) {
      series.push(intervalOption(each, xs, colour));
    }
    if (!plain && each.name) {
      legend.push(each.name);
    }
  }
  if (Number.isFinite(position(chart.marker))) {
    series.push({
      type: "line",
      data: [],
      markLine: {
        silent: true,
        symbol: "none",
        precision: 8,
        lineStyle: { color: MUTED },
        label: { formatter: "chosen" },
        data: [{ xAxis: position(chart.marker) }],
      },
    });
  }
  /** @type {(point: {seriesName: string, value: number[]}) => string} */
  const describe = ({ seriesName, value }) =>
    [
      chart.series.some((each) => each.name === seriesName) ? seriesName : "",
      `${chart.x.label}: ${rounded(logarithmic ? 10 ** value[0] : value[0])}`,
      `${chart.y.label}: ${rounded(chart.y.scale === "DOUBLINGS" ? 2 ** value[1] : value[1])}`,
    ]
      .filter(Boolean)
      .join("\n");
  return {
    ...BASE,
    grid: { left: 62 + extra, right: 20, top: legend.length > 0 ? 52 : 22, bottom: 46 },
    legend: {
      type: "scroll",
      data: legend,
      itemWidth: 28,
      itemHeight: 6,
    },
    // Drawn as text, never as HTML, since it shows the names that users chose.
    tooltip: { renderMode: "richText", confine: true, formatter: describe },
    xAxis: axisOption(chart.x, 28),
    yAxis: axisOption(chart.y, 46 + extra),
    series,
  };
}

/** Each row of numbers at risk is the labels of one more axis, so that they line up with the ticks.
 * @type {(block: Curves) => object} */
function curvesOption({ chart, ticks, at_risk: atRisk }) {
  const range = { min: 0, max: ticks[ticks.length - 1], interval: ticks[1] };
  const longest = Math.min(22, Math.max(8, ...atRisk.map((row) => row.name.length)));
  /** @type {(name: string, counts: string[], index: number, color: string) => object} */
  const row = (name, counts, index, color) => ({
    ...range,
    type: "value",
    position: "bottom",
    offset: 46 + 20 * index,
    name: name.length > longest ? `${name.slice(0, longest - 1)}…` : name,
    nameLocation: "start",
    nameGap: 26,
    nameTextStyle: { color, fontWeight: index === 0 ? "bold" : "normal" },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
    splitLine: { show: false },
    axisLabel: {
      color,
      // On the axis itself, where its name stands.
      margin: -6,
      formatter: (/** @type {number} */ time) => counts[Math.round(time / ticks[1])] ?? "",
    },
  });
  return {
    ...chartOption(chart),
    grid: { left: 34 + 7 * longest, right: 28, top: 40, bottom: 74 + 20 * atRisk.length },
    xAxis: [
      { ...axisOption(chart.x, 28), ...range },
      row("At risk", [], 0, MUTED),
      ...atRisk.map((each, k) => row(each.name, each.counts, k + 1, PALETTE[k % PALETTE.length])),
    ],
  };
}

/** @type {(map: HeatMap) => object} */
function heatMapOption(map) {
  const side = Math.round(Math.sqrt(map.cells.length));
  const [first, last] = [map.cells[0], map.cells[map.cells.length - 1]];
  const [halfX, halfY] = [0, 1].map((k) => (last[k] - first[k]) / (side - 1) / 2);
  // Blank where no row lies within a tenth of both ranges.
  const shown = map.cells.filter((cell) =>
    map.dots.some(
      (dot) => Math.hypot(...[0, 1].map((k) => (dot[k] - cell[k]) / (last[k] - first[k]))) <= 0.1,
    ),
  );
  // A fixed least reach keeps an interaction that is next to nothing from looking dramatic.
  const reach = Math.max(0.25, ...shown.map((cell) => Math.abs(cell[2])));
  /** @type {(params: {dataIndex: number}, api: RenderApi) => object} */
  const renderItem = ({ dataIndex }, api) => {
    const [x, y] = shown[dataIndex];
    const [left, top] = api.coord([x - halfX, y + halfY]);
    const [right, bottom] = api.coord([x + halfX, y - halfY]);
    return {
      type: "rect",
      shape: { x: left, y: top, width: right - left + 0.5, height: bottom - top + 0.5 },
      style: { fill: api.visual("color") },
    };
  };
  /** @type {(label: string, k: number, half: number, gap: number) => object} */
  const axis = (label, k, half, gap) => ({
    type: "value",
    name: label,
    nameLocation: "middle",
    nameGap: gap,
    min: first[k] - half,
    max: last[k] + half,
    axisLine: { onZero: false },
    splitLine: { show: false },
    axisLabel: { showMinLabel: false, showMaxLabel: false },
  });
  return {
    ...BASE,
    grid: { left: 62, right: 90, top: 10, bottom: 46 },
    xAxis: axis(map.x, 0, halfX, 28),
    yAxis: axis(map.y, 1, halfY, 46),
    visualMap: {
      seriesIndex: 0,
      dimension: 2,
      min: -reach,
      max: reach,
      right: 10,
      top: "middle",
      hoverLink: false,
      text: [reach.toFixed(2), (-reach).toFixed(2)],
      inRange: { color: [PALETTE[0], "#ffffff", PALETTE[1]] },
    },
    series: [
      { type: "custom", silent: true, data: shown, renderItem },
      { type: "scatter", silent: true, data: map.dots, symbolSize: 4, color: PALETTE[6], z: 5 },
    ],
  };
}

/** An axis of powers of 2 that holds all positions.
 * @type {(positions: number[]) => object} */
function ratioAxis(positions) {
  const all = [-0.1, 0.1, ...positions.filter(Number.isFinite)];
  const step = Math.max(...all) - Math.min(...all) < 2 ? 0.25 : 1;
  return {
    min: Math.floor(Math.min(...all) / step) * step,
    max: Math.ceil(Math.max(...all) / step) * step,
    interval: step,
    axisLabel: {
      hideOverlap: true,
      formatter: (/** @type {number} */ power) =>
        String(Number((2 ** power).toPrecision(step < 1 ? 2 : 3))),
    },
  };
}

/** @type {(forest: Forest) => object} */
function forestOption({ effects, ratios, measure }) {
  /** @type {(coefficient: Figure) => number} */
  const position = (coefficient) =>
    ratios
      ? Math.max(-FOREST_REACH, Math.min(FOREST_REACH, toNumber(coefficient) / Math.LN2))
      : toNumber(coefficient);
  const rows = effects.map((effect) => [effect.estimate, effect.lower, effect.upper].map(position));
  // ECharts leaves room for a label by its own font, and not by the chart's.
  const font = { ...BASE.textStyle, fontSize: 13, margin: 14 };
  /** @type {(show: boolean) => object} */
  const withNumbers = (show) => ({ yAxis: [{}, { axisLabel: { show } }] });
  const rowAxis = {
    type: "category",
    inverse: true,
    axisTick: { show: false },
    axisLine: { show: false },
  };
  return {
    ...BASE,
    // In a narrow window the numbers would leave no room for the lines.
    media: [
      { query: { maxWidth: 480 }, option: withNumbers(false) },
      { option: withNumbers(true) },
    ],
    grid: { left: 8, right: 8, top: 4, bottom: 28, containLabel: true },
    xAxis: {
      ...axisOption({ label: measure, scale: "FROM_ZERO" }, 28),
      ...(ratios ? ratioAxis(rows.flat()) : {}),
    },
    yAxis: [
      {
        ...rowAxis,
        data: effects.map((effect) => effect.term),
        axisLabel: {
          ...font,
          color: "#23272b",
          formatter: (/** @type {string} */ term) =>
            term.length > 36 ? `${term.slice(0, 35)}…` : term,
        },
      },
      {
        ...rowAxis,
        data: effects.map((effect) => effect.label),
        axisLabel: font,
      },
    ],
    series: [
      ...rows.map(([, lower, upper], row) => ({
        type: "line",
        color: PALETTE[0],
        silent: true,
        symbol: "none",
        data: Number.isFinite(lower + upper)
          ? [
              [lower, row],
              [upper, row],
            ]
          : [],
      })),
      {
        type: "scatter",
        color: PALETTE[0],
        silent: true,
        symbolSize: 10,
        itemStyle: { opacity: 1 },
        data: rows.map(([estimate], row) => ({
          value: [estimate, row],
          symbol: ratios && Math.abs(estimate) === FOREST_REACH ? "triangle" : "rect",
          symbolRotate: estimate > 0 ? -90 : 90,
        })),
        markLine: {
          silent: true,
          symbol: "none",
          label: { show: false },
          lineStyle: { color: MUTED },
          data: [{ xAxis: 0 }],
        },
      },
    ],
  };
}
