package org.survsel.core.metrics;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Roles;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.model.Drift;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.Headcount;
import org.survsel.core.sample.Outcome;

/**
 * How a model does on a table with known outcomes. What cannot be computed is NaN.
 *
 * @param training whether these are the rows that the model was fitted on
 * @param parts first all rows, then each subgroup
 * @param drift null without a model
 * @param comparison empty without another model
 */
public record Evaluation(
    Roles roles,
    int rows,
    int rowsDropped,
    EventCoding eventCoding,
    boolean training,
    List<Part> parts,
    CalibrationSummary agreement,
    List<Group> groups,
    LogRank logRank,
    @Nullable Drift drift,
    List<Comparison> comparison) {
  /** The scores of a subgroup or, without a name, of all rows. */
  public record Part(String name, int n, int events, Headcount headcount, List<Score> scores) {
    public Part with(List<Score> others) {
      return new Part(name, n, events, headcount, others);
    }

    public static Part of(String name, ObservedOutcomes observed, List<Score> scores) {
      return new Part(
          name,
          observed.outcome().study().subjects().count(),
          observed.outcome().eventRows(),
          Headcount.of(observed.outcome()),
          scores);
    }
  }

  /** A risk group; group 1 has the lowest predicted risk. */
  public record Group(int group, Outcome outcome, KaplanMeier curve) {
    public int n() {
      return outcome.rows();
    }
  }

  /** The test that the risk groups have equal survival. */
  public record LogRank(double statistic, int degreesOfFreedom, double pValue) {}

  public Part overall() {
    return parts.get(0);
  }

  Evaluation with(Drift ofRows, List<Comparison> withOther) {
    return new Evaluation(
        roles,
        rows,
        rowsDropped,
        eventCoding,
        training,
        parts,
        agreement,
        groups,
        logRank,
        ofRows,
        withOther);
  }
}
