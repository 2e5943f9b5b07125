package org.survsel.core.model;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Wording;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;

/** Reads the values of a model's terms from rows, and fills in what the model can. */
final class TermReader {
  /** A part of a term: an input, and the level that it indicates or -1. */
  private record Source(int input, int level, Term.Part part) {}

  /**
   * A row's terms.
   *
   * @param filled the number of its cells that were missing
   * @param fault why there are no values; else empty
   */
  record Values(double[] terms, int filled, String fault) {}

  private final List<BoundColumn> inputs;

  /** For each input, its logarithm or null. */
  private final Shape.@Nullable Log[] logarithms;

  private final List<Source> sources;
  private final int[][] partsOfTerms;
  private final @Nullable Consumer<double[]> filler;

  TermReader(FittedModel model, Schema schema) {
    inputs =
        model.variablesRead().stream()
            .map(variable -> BoundColumn.of(variable, schema, model.roles()))
            .toList();
    Map<String, Shape.Log> byColumn = Term.logarithmsOf(model.termsRead());
    logarithms = new Shape.Log[inputs.size()];
    for (int i = 0; i < logarithms.length; i++) {
      logarithms[i] = byColumn.get(inputs.get(i).variable().column());
    }
    Map<String, Integer> inputOf = new HashMap<>();
    inputs.forEach(input -> inputOf.put(input.variable().column(), inputOf.size()));
    List<Term.Part> parts = Term.partsOf(model.termsRead());
    sources =
        parts.stream()
            .map(
                part -> {
                  int input = Objects.requireNonNull(inputOf.get(part.column()));
                  return new Source(
                      input,
                      part.level() == null
                          ? -1
                          : inputs.get(input).variable().levels().indexOf(part.level()),
                      part);
                })
            .toList();
    Map<Term.Part, Integer> positions = new HashMap<>();
    parts.forEach(part -> positions.put(part, positions.size()));
    partsOfTerms =
        model.termsRead().stream()
            .map(
                term ->
                    term.parts().stream()
                        .mapToInt(part -> Objects.requireNonNull(positions.get(part)))
                        .toArray())
            .toArray(int[][]::new);
    Imputation imputation = model.imputation();
    filler = imputation == null ? null : imputation.filler();
  }

  private static String withoutLogarithm(String column, Shape.Log log) {
    return (log.shift() > 0 ? "a negative value" : "a value of 0 or below")
        + " in "
        + Wording.quote(column)
        + ", which has no logarithm";
  }

  Values read(Row row) {
    double[] cells = new double[inputs.size()];
    int filled = 0;
    for (int i = 0; i < cells.length; i++) {
      cells[i] = inputs.get(i).read(row);
      if (Double.isNaN(cells[i])) {
        if (filler == null || !inputs.get(i).isMissing(row)) {
          return new Values(new double[0], 0, inputs.get(i).fault(row));
        }
        filled++;
      }
      Shape.Log log = logarithms[i];
      if (log != null && log.refuses(cells[i])) {
        return new Values(
            new double[0], 0, withoutLogarithm(inputs.get(i).variable().column(), log));
      }
    }
    double[] parts = new double[sources.size()];
    for (int k = 0; k < parts.length; k++) {
      Source source = sources.get(k);
      double cell = cells[source.input()];
      parts[k] =
          source.level() < 0 || Double.isNaN(cell)
              ? source.part().at(cell)
              : (cell == source.level() ? 1 : 0);
    }
    if (filler != null && filled > 0) {
      filler.accept(parts);
    }
    double[] terms = new double[partsOfTerms.length];
    for (int j = 0; j < terms.length; j++) {
      terms[j] = 1;
      for (int part : partsOfTerms[j]) {
        terms[j] *= parts[part];
      }
    }
    return new Values(terms, filled, "");
  }
}
