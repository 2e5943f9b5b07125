package org.survsel.core.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.cells.RowContent;
import org.survsel.core.formula.Roles;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Warns of a table that looks as if it needed an id, a cluster or another type of weight. */
public final class StudyWarnings {
  private static final int FEWEST_COPIES = 5;
  private static final double LEAST_SHARE_OF_COPIES = 0.1;

  /** A table of counts nearly always has a small one. */
  private static final double LEAST_SURVEY_WEIGHT = 10;

  private StudyWarnings() {}

  public static void check(
      Table table, Roles roles, List<String> covariates, Sample sample, Warnings warnings) {
    if (roles.id() == null) {
      Continuation.find(table, roles.possibleIds(covariates, table.schema()), sample)
          .filter(found -> found.column() != null || roles.cluster() == null)
          .ifPresent(
              found ->
                  warnings.grave(
                      found.description()
                          + ", as parts of one subject's follow-up do, but each is taken for a"
                          + " subject of its own.",
                      "Name the subject column, or errors and selection may be wrong.",
                      Setting.ID));
    }
    checkCopies(table, roles, covariates, sample, warnings);
    String weights = roles.weights();
    if (weights != null
        && roles.weightKind() == null
        && !sample.outcome().study().sampled()
        && Arrays.stream(sample.outcome().weight()).allMatch(w -> w >= LEAST_SURVEY_WEIGHT)) {
      warnings.add(
          "The weights in "
              + Wording.quote(weights)
              + " are whole numbers, so they are taken for counts of "
              + Cells.format(Vectors.sum(sample.outcome().weight()))
              + " subjects in all.",
          "If they are survey weights, choose the weight type sampling.",
          Setting.WEIGHT_TYPE);
    }
  }

  public static void checkCopies(
      Table table, Roles roles, List<String> columns, Sample sample, Warnings warnings) {
    int copies =
        roles.id() == null && roles.cluster() == null
            ? suspectCopies(table, roles, columns, sample)
            : 0;
    if (copies > 0
        && warnings.all().stream()
            .noneMatch(other -> other.settings().equals(List.of(Setting.ID, Setting.CLUSTER)))) {
      warnings.grave(
          copies
              + " of "
              + sample.rows().length
              + " rows are exact copies of another row, far more than chance explains, which makes"
              + " errors too small and selection too generous.",
          "Remove them, or name the subject column or the cluster column.",
          Setting.ID,
          Setting.CLUSTER);
    }
  }

  /**
   * The rows that repeat an earlier one, or 0 if chance explains them: coarse times and a few
   * categories give many copies. So two events at one time must agree in their covariates far more
   * often than any two rows do.
   */
  private static int suspectCopies(
      Table table, Roles roles, List<String> covariates, Sample sample) {
    Outcome outcome = sample.outcome();
    int[] rows = sample.rows();
    int n = rows.length;
    IntPredicate tied =
        i ->
            i > 0
                && outcome.stop()[i] == outcome.stop()[i - 1]
                && outcome.event()[i] == outcome.event()[i - 1]
                && outcome.stratum()[i] == outcome.stratum()[i - 1];
    RowContent all =
        RowContent.of(table, Stream.concat(covariates.stream(), roles.plainColumns().stream()));
    IntPredicate copy = i -> tied.test(i) && all.compare(rows[i], rows[i - 1]) == 0;
    int copies = (int) IntStream.range(0, n).filter(copy).count();
    if (copies < Math.max(FEWEST_COPIES, LEAST_SHARE_OF_COPIES * n)) {
      return 0;
    }
    RowContent factors =
        RowContent.of(table, Stream.concat(covariates.stream(), roles.smooth().stream()));
    int[] alike = rows.clone();
    IndexSort.sort(alike, 0, n, factors::compare);
    double byChance =
        pairs(n, i -> i > 0 && factors.compare(alike[i], alike[i - 1]) == 0) / (n * (n - 1.0) / 2);
    double amongTies =
        pairs(n, i -> outcome.event()[i] && copy.test(i))
            / pairs(n, i -> outcome.event()[i] && tied.test(i));
    return amongTies > Math.min(4 * byChance, 0.95) && byChance < 0.75 ? copies : 0;
  }

  /** The pairs within runs of rows, each of which is like the one before. */
  private static double pairs(int rows, IntPredicate likePrevious) {
    double pairs = 0;
    int run = 0;
    for (int i = 0; i < rows; i++) {
      run = likePrevious.test(i) ? run + 1 : 0;
      pairs += run;
    }
    return pairs;
  }
}
