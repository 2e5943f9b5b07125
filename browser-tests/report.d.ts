// The JSON of the records in org.survsel.core.report, once their figures are drawn.

interface Figure {
  name: string;
  title: string;
  width: number;
  svg: string;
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

interface Prose extends Section {
  kind: "prose";
  text: string;
}

interface Drawn extends Section {
  kind: "drawn";
  figures: Figure[];
}

interface SurvselReport {
  title: string;
  answer?: string[];
  subtitle: string;
  warnings: string[];
  facts: { label: string; value: string }[];
  sections: (Grid | Prose | Drawn)[];
}
