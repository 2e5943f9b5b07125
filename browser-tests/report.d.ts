// The JSON of the records in org.survsel.core.report, and the little of ECharts that the page uses.

/** Null is NaN, and a string is infinite. */
type Figure = number | string | null;

interface Axis {
  label: string;
  scale: "LINEAR" | "FROM_ZERO" | "PROBABILITY" | "LOG_FALLING" | "DOUBLINGS";
}

interface Series {
  name: string;
  style: "LINE" | "STEP" | "DOTS" | "MARKS" | "FAINT_LINE" | "FAINT_DOTS" | "REFERENCE";
  x: Figure[];
  y: Figure[];
  lower: Figure[];
  upper: Figure[];
}

interface Chart {
  title: string;
  x: Axis;
  y: Axis;
  series: Series[];
  marker: Figure;
}

interface Effect {
  term: string;
  estimate: Figure;
  lower: Figure;
  upper: Figure;
  label: string;
}

interface Section {
  title: string;
  note: string;
}

interface Grid extends Section {
  kind: "grid";
  header: string[];
  rows: string[][];
}

interface Forest extends Section {
  kind: "forest";
  effects: Effect[];
  typical?: Effect[];
  ratios: boolean;
  measure: string;
}

interface HeatMap extends Section {
  kind: "heatmap";
  x: string;
  y: string;
  cells: number[][];
  dots: number[][];
}

interface Curves extends Section {
  kind: "curves";
  chart: Chart;
  ticks: number[];
  at_risk: { name: string; counts: string[] }[];
}

interface Prose extends Section {
  kind: "prose";
  text: string;
}

interface Charts extends Section {
  kind: "charts";
  charts: Chart[];
}

interface SurvselReport {
  title: string;
  answer?: string[];
  subtitle: string;
  warnings: string[];
  facts: { label: string; value: string }[];
  sections: (Grid | Forest | HeatMap | Curves | Prose | Charts)[];
}

interface RenderApi {
  coord(point: number[]): number[];
  visual(channel: "color"): string;
}

interface Drawn {
  setOption(option: object): void;
  resize(size?: { width: number | "auto" }): void;
}

declare const echarts: {
  init(holder: HTMLElement, theme: null, options: object): Drawn;
};
