package org.survsel.core.metrics;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.survsel.core.checks.Continuation;
import org.survsel.core.likelihood.AalenJohansen;
import org.survsel.core.likelihood.EventCounts;
import org.survsel.core.likelihood.KaplanMeier;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.RowSubset;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Cells;

/**
 * What happened to the rows that are scored.
 *
 * @param competing the rows that another event has kept from the one of interest
 * @param parts whether rows are parts of subjects, whom no single prediction follows
 */
public record ObservedOutcomes(Outcome outcome, boolean[] competing, boolean parts) {
  public static ObservedOutcomes of(Sample sample, Optional<Continuation> parts) {
    return new ObservedOutcomes(sample.outcome(), sample.competing(), parts.isPresent());
  }

  public ObservedOutcomes select(int[] rows) {
    return new ObservedOutcomes(outcome.select(rows), Vectors.select(competing, rows), parts);
  }

  public ObservedOutcomes select(RowSubset subset) {
    return new ObservedOutcomes(
        outcome.select(subset), Vectors.select(competing, subset.rows()), parts);
  }

  /** The same for rows that do not repeat. */
  ObservedOutcomes among(int[] rows) {
    return rows.length == rows() ? this : select(rows);
  }

  public int rows() {
    return competing.length;
  }

  public boolean hasCompeting() {
    for (boolean each : competing) {
      if (each) {
        return true;
      }
    }
    return false;
  }

  /** Whether every row is followed from time 0, as weights for censoring need. */
  public boolean fromTheOrigin() {
    return outcome.start() == null && !parts;
  }

  boolean ended(int row) {
    return outcome.event()[row] || competing[row];
  }

  /** With an event of any kind as the event. Rows that tie are not sorted by it. */
  Outcome anyEvent() {
    return hasCompeting() ? outcome.withEvents(Vectors.flags(rows(), this::ended)) : outcome;
  }

  /** The share of the rows that has not had the event of interest. */
  KaplanMeier withoutTheEvent() {
    double[] weights = outcome.weight();
    return hasCompeting()
        ? new AalenJohansen(
                EventCounts.of(
                    outcome, i -> outcome.event()[i] ? 1 : (competing[i] ? 2 : 0), 2, weights))
            .without(1)
        : KaplanMeier.ofEvents(outcome, weights);
  }

  /** Why some scores are missing, if rows start late. */
  public Optional<String> limitation() {
    if (outcome.hasIntervals()) {
      return Optional.of(
          "Concordance, the AUC, Brier scores and calibration need exact times of events. The mean"
              + " log likelihood stands in their place: of two models, the higher is better.");
    }
    if (parts) {
      return Optional.of(
          "Only Harrell's concordance and the calibration slope hold for rows that are parts of"
              + " subjects. There is no calibration: a prediction holds a row's covariates fixed"
              + " from time 0, and no subject was followed in that way.");
    }
    return fromTheOrigin()
        ? Optional.empty()
        : Optional.of(
            "With a start column, Harrell's concordance and the calibration hold. Uno's"
                + " concordance, the AUC, the Brier scores, observed over expected and the net"
                + " benefit are missing: they need rows that are followed from time 0.");
  }

  /** The times that the rows or the forecast do not reach, in a warning. */
  public Optional<String> lateTimes(Predictions forecast, double[] times) {
    List<String> late =
        IntStream.range(0, times.length)
            .filter(t -> !outcome.hasIntervals() && !among(forecast.knownAt(t)).covers(times[t]))
            .mapToObj(t -> Cells.format(times[t]))
            .toList();
    return late.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Follow-up in the model or in the table ends too early to score at time "
                + Wording.list(late)
                + ".");
  }

  /** Whether some row is known to be free of events through the time. */
  boolean covers(double time) {
    for (int i = rows() - 1; i >= 0; i--) {
      if (outcome.stop()[i] > time || (outcome.stop()[i] == time && !ended(i))) {
        return true;
      }
    }
    return false;
  }
}
