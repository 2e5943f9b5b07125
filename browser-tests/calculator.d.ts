// The JSON of the records in org.survsel.core.export.

type Operator = "SUM" | "PRODUCT" | "QUOTIENT" | "EXP" | "LOG" | "LOG1P";

type Expression =
  | { kind: "constant"; value: number | null }
  | { kind: "input"; column: string }
  | { kind: "lookup"; variable: { column: string }; values: number[] }
  | { kind: "absent"; variable: { column: string } }
  | { kind: "named"; index: number }
  | { kind: "operation"; operator: Operator; operands: Expression[] }
  | { kind: "pieces"; x: Expression; breaks: number[]; pieces: number[][] }
  | { kind: "choice"; key: Expression; keys: number[]; values: Expression[] }
  | { kind: "fallback"; tested: Expression; present: Expression; missing: Expression }
  | {
      kind: "incidence";
      table: number;
      steps: number;
      ratios: Expression[];
      own: number;
      survival: boolean;
    };

interface Program {
  definitions: Expression[];
  tables: number[][][];
}

interface Box {
  column: string;
  label: string;
  options: { label: string; value: number }[];
  min: number | null;
  max: number | null;
  codes: number[];
  blank: string;
  log: { shift: number; floor: number; floored: boolean } | null;
}

/** A box's value is undefined if it is empty, and NaN if it is no number. */
interface Reading {
  touched: boolean;
  value: number | undefined;
  flag: string;
}

interface Calculator {
  title: string;
  event: string;
  time_name: string;
  captions: string[];
  times: number[];
  boxes: Box[];
  program: Program;
  linear_predictor: Expression;
  factors: { name: string; value: Expression }[];
  ratios: boolean;
  measure: string;
  outputs: { quantity: "survival" | "risk"; time: number; value: Expression }[];
  notes: string[];
  warnings: string[];
  performance: string[][];
}
