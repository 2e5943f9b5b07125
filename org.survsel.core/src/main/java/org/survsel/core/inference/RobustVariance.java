package org.survsel.core.inference;

import java.util.Arrays;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Require;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Gram;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Setting;

/** The variance of a sum of contributions, from its independent units. */
public final class RobustVariance {
  public static final int FEWEST_RELIABLE_UNITS = 10;

  private RobustVariance() {}

  /** {@code contributions} has, for each column, a value for each row. */
  public static double[][] of(double[][] contributions, Outcome outcome, Workers workers) {
    Study study = outcome.study();
    Groups units = independentUnits(study);
    // In Fine and Gray's model the sandwich is the usual variance, and a count is so many subjects.
    boolean counted = study.fineGray() != null && !study.dependent() && !study.sampled();
    double[] sizes = counted ? units.sums(outcome.standing()) : Vectors.constant(units.count(), 1);
    return Gram.of(
        Arrays.stream(contributions).map(units::sums).toArray(double[][]::new),
        Vectors.of(sizes.length, u -> 1 / sizes[u]),
        workers);
  }

  /**
   * The standard error of a statistic, from each row's weight times the derivative by that weight.
   * A row with a count stands for so many independent ones.
   */
  public static double standardError(double[] influence, Outcome outcome) {
    Study study = outcome.study();
    double[] sums =
        independentUnits(study)
            .sums(
                study.needsRobustErrors()
                    ? influence
                    : Vectors.of(
                        influence.length, i -> influence[i] / Math.sqrt(outcome.weight()[i])));
    return Math.sqrt(Vectors.dot(sums, sums));
  }

  /**
   * The contributions of a single cluster sum to 0. What holds within it is the variance between
   * its subjects.
   */
  private static Groups independentUnits(Study study) {
    return study.units().count() == 1 ? study.subjects() : study.units();
  }

  /** Refuses, or warns of, too few units for the robust errors of so many terms. */
  public static void check(Design design, int terms, Warnings warnings) {
    Roles roles = design.roles();
    String column = roles.cluster() == null ? roles.id() : roles.cluster();
    if (column == null) {
      if (roles.start() != null) {
        warnings.add(
            "The robust standard errors take each row for an independent subject.",
            "If a subject has several rows, name the subject column.",
            Setting.ID);
      }
      return;
    }
    String unit = roles.cluster() == null ? "subject" : "cluster";
    int count = design.outcome().study().units().count();
    Require.that(
        count > 1,
        Wording.column(
            column, "has a single " + unit + ", from which no variance can be estimated."));
    if (count <= terms || count < FEWEST_RELIABLE_UNITS) {
      warnings.add(
          Wording.column(
              column,
              "has only "
                  + Wording.count(count, unit)
                  + ", so the cluster-robust standard errors are unreliable."));
    }
  }
}
