package org.survsel.core.coding;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.cells.Factor;
import org.survsel.core.cells.Identifiers;
import org.survsel.core.cells.SimilarLevels;
import org.survsel.core.cells.Subtables;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.table.Column;
import org.survsel.core.table.InputException;

/**
 * A covariate on the rows used, with the design columns that it expands to.
 *
 * @param factor null for a numeric covariate
 */
record Covariate(Column column, @Nullable Factor factor, List<Term.Part> parts) {

  private static final int FEWEST_IN_LEVEL = 3;

  static Covariate of(
      Column column,
      Formula formula,
      int[] rows,
      Map<String, List<Term.Part>> shaped,
      Warnings warnings) {
    String name = column.name();
    if (!formula.isCategorical(name, column.type())) {
      return new Covariate(
          column, null, shaped.getOrDefault(name, List.of(new Term.Part(name, null))));
    }

    SimilarLevels.check(column, warnings);
    Factor factor = Factor.of(column, rows);
    List<String> levels = factor.levels();
    if (Identifiers.tooManyLevels(levels.size(), rows.length)) {
      throw new InputException(
          Wording.column(
                  name,
                  "has "
                      + levels.size()
                      + " different values in "
                      + rows.length
                      + " rows, too many for a categorical covariate.")
              .mendedBy(
                  "If it is an identifier, leave it out of the covariates; otherwise merge its"
                      + " levels."));
    }
    String reference = formula.referenceOf(factor.variable());
    if (!levels.contains(reference)) {
      throw new InputException(
          Wording.column(
              name,
              "has no level "
                  + Wording.quote(reference)
                  + " to serve as reference. Its levels are "
                  + Wording.names(levels)
                  + "."));
    }
    // A single level keeps its term, which is then reported as constant.
    return new Covariate(
        column,
        factor,
        levels.stream()
            .filter(level -> levels.size() == 1 || !level.equals(reference))
            .map(level -> new Term.Part(name, level))
            .toList());
  }

  Variable variable() {
    return factor == null
        ? new Variable(column.name(), column.type(), List.of())
        : factor.variable();
  }

  /** One of this covariate's design columns. */
  double[] values(Term.Part part, int[] rows) {
    if (factor == null) {
      return part.shape() == null
          ? Subtables.numbers(column, rows)
          : Vectors.of(rows.length, i -> part.at(column.number(rows[i])));
    }
    int code = factor.levels().indexOf(part.level());
    double[] indicator = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      indicator[i] = factor.codes()[i] == code ? 1 : 0;
    }
    return indicator;
  }

  /** The levels, as term names, in which no row has an event. */
  Stream<String> levelsWithoutEvents(boolean[] event) {
    if (factor == null) {
      return Stream.empty();
    }
    int[] events = factor.counts(i -> event[i]);
    List<String> levels = factor.levels();
    return IntStream.range(0, events.length)
        .filter(level -> events[level] == 0)
        .mapToObj(level -> column.name() + "=" + levels.get(level));
  }

  /** The levels, as term names, whose events are those of one or two subjects alone. */
  Stream<String> tinyLevels(Outcome outcome) {
    if (factor == null) {
      return Stream.empty();
    }
    int[] events = factor.counts(i -> outcome.event()[i]);
    double[] sizes =
        Groups.of(factor.codes())
            .sums(
                outcome.study().sampled()
                    ? Vectors.constant(outcome.rows(), 1)
                    : outcome.standing());
    List<String> levels = factor.levels();
    return IntStream.range(0, events.length)
        .filter(level -> events[level] > 0 && Math.round(sizes[level]) < FEWEST_IN_LEVEL)
        .mapToObj(level -> column.name() + "=" + levels.get(level));
  }

  boolean looksLikeRowNumbers() {
    return factor == null && Identifiers.numbersRows(column);
  }
}
