/* exported evaluator */
/* Carries out the expressions of org.survsel.core.export. NaN is missing. */

/** @type {Record<Operator, (x: number[]) => number>} */
const OPERATORS = {
  SUM: (x) => x.reduce((a, b) => a + b),
  PRODUCT: (x) => x.reduce((a, b) => a * b),
  QUOTIENT: (x) => x[0] / x[1],
  EXP: (x) => Math.exp(Math.min(x[0], 300)),
  LOG: (x) => Math.log(x[0]),
  LOG1P: (x) => Math.log1p(x[0]),
};

/** @type {(steps: number[][], ratios: number[], own: number, survival: boolean) => number} */
function incidence(steps, ratios, own, survival) {
  return steps.reduceRight((rest, step) => {
    const shares = ratios.map((ratio, column) => ratio * step[column]);
    const total = OPERATORS.SUM(shares);
    const risk = survival ? 0 : OPERATORS.SUM(shares.slice(0, own)) / Math.max(1, total);
    return risk + rest * Math.max(0, 1 - total);
  }, Number(survival));
}

/** A cell is a number or the position of a level, and is absent if its box is empty.
 * @type {(program: Program, cells: Map<string, number>) => (expression: Expression) => number} */
function evaluator(program, cells) {
  /** @type {number[]} */
  const known = [];
  /** @type {(node: Expression) => number} */
  const value = (node) => {
    switch (node.kind) {
      case "constant":
        return node.value ?? NaN;
      case "input":
        return cells.get(node.column) ?? NaN;
      case "lookup":
        return node.values[cells.get(node.variable.column) ?? NaN] ?? NaN;
      case "absent":
        return Number(!cells.has(node.variable.column));
      case "named":
        return known[node.index];
      case "operation":
        return OPERATORS[node.operator](node.operands.map(value));
      case "pieces": {
        const x = value(node.x);
        const [origin, ...powers] = node.pieces[node.breaks.filter((end) => end <= x).length];
        return powers.reduceRight((sum, power) => sum * (x - origin) + power, 0);
      }
      case "choice": {
        const chosen = node.values[node.keys.indexOf(value(node.key))];
        return chosen ? value(chosen) : NaN;
      }
      case "fallback":
        return value(Number.isNaN(value(node.tested)) ? node.missing : node.present);
      case "incidence":
        return incidence(
          program.tables[node.table].slice(0, node.steps),
          node.ratios.map(value),
          node.own,
          node.survival,
        );
    }
  };
  program.definitions.forEach((definition) => known.push(value(definition)));
  return value;
}
