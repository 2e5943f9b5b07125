package org.survsel.core.intake;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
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
    List<Formula.Reference> changed = new ArrayList<>();
    for (String name : Objects.requireNonNull(formula.covariates())) {
      Column column = sample.table().column(name);
      if (formula.isCategorical(name, column.type()) && formula.referenceOf(name).isEmpty()) {
        better(column, sample, formula.referenceEvents(), warnings).ifPresent(changed::add);
      }
    }
    return formula.withReferences(changed, 0);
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
    int best = commonestWithMoreEvents(sizes, events);
    if (best == 0) {
      return Optional.empty();
    }
    String level = factor.levels().get(best);
    String lack =
        events[0] == 0 ? "no events" : "only " + Wording.count(Math.round(events[0]), "event");
    String reason =
        "since its first level " + Wording.quote(factor.levels().get(0)) + " has " + lack;
    warnings.add(
        Wording.column(
                column.name(),
                "has the reference level " + Wording.quote(level) + ", " + reason + ".")
            .mendedBy("You can choose another.", Setting.REFERENCE));
    return Optional.of(new Formula.Reference(column.name(), level));
  }

  /**
   * Than the first level, which it is if none has. Rounding keeps sums of weights from breaking a
   * tie.
   */
  private static int commonestWithMoreEvents(double[] sizes, double[] events) {
    int best = 0;
    for (int level = 1; level < sizes.length; level++) {
      boolean larger = best == 0 || Math.rint(1e6 * sizes[level]) > Math.rint(1e6 * sizes[best]);
      if (events[level] > events[0] && larger) {
        best = level;
      }
    }
    return best;
  }
}
