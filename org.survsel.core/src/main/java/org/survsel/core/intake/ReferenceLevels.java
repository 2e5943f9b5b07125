package org.survsel.core.intake;

import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.survsel.core.cells.Factor;
import org.survsel.core.formula.Formula;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Column;
import org.survsel.core.table.Setting;

/** Against a level with hardly any events, every other level's ratio is huge and uncertain. */
final class ReferenceLevels {
  private ReferenceLevels() {}

  /**
   * The formula, with the commonest level in the place of each such default. A repeat of the fit
   * keeps these.
   */
  static Formula settled(Formula formula, Sample sample, Warnings warnings) {
    return formula.withReferences(
        Objects.requireNonNull(formula.covariates()).stream()
            .map(sample.table()::column)
            .filter(
                column ->
                    formula.isCategorical(column.name(), column.type())
                        && formula.referenceOf(column.name()).isEmpty())
            .flatMap(column -> better(column, sample, formula.referenceEvents(), warnings).stream())
            .toList(),
        0);
  }

  private static Optional<Formula.Reference> better(
      Column column, Sample sample, int fewest, Warnings warnings) {
    int[] present = Vectors.where(sample.rows().length, i -> !column.isMissing(sample.rows()[i]));
    if (present.length == 0) {
      return Optional.empty();
    }
    Outcome outcome = sample.outcome();
    Factor factor = Factor.of(column, Vectors.select(sample.rows(), present));
    Groups levels = Groups.of(factor.codes());
    double[] sizes = levels.sums(Vectors.select(outcome.standing(), present));
    double[] events =
        levels.sums(
            Vectors.of(
                present.length,
                k ->
                    outcome.event()[present[k]]
                        ? (outcome.study().sampled() ? 1 : outcome.weight()[present[k]])
                        : 0));
    // Of two levels without a rule of the user's, the change would only turn the ratio over.
    if (events[0] >= fewest || (fewest == 1 && levels.count() == 2)) {
      return Optional.empty();
    }
    return IntStream.range(0, sizes.length)
        .boxed()
        .filter(level -> events[level] > events[0])
        .min(Comparator.comparingDouble(level -> -Math.rint(1e6 * sizes[level])))
        .map(
            level -> {
              String name = factor.levels().get(level);
              warnings.add(
                  Wording.column(
                          column.name(),
                          "has the reference level "
                              + Wording.quote(name)
                              + ", since its first level "
                              + Wording.quote(factor.levels().get(0))
                              + " has "
                              + (events[0] == 0
                                  ? "no events."
                                  : "only " + Wording.count(Math.round(events[0]), "event") + "."))
                      .mendedBy("You can choose another.", Setting.REFERENCE));
              return new Formula.Reference(column.name(), name);
            });
  }
}
