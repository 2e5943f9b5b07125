package org.survsel.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.survsel.core.formula.Roles;
import org.survsel.core.formula.Variable;
import org.survsel.core.likelihood.Concordance;
import org.survsel.core.message.Require;
import org.survsel.core.message.Wording;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.table.Message;

/**
 * Whether a table is the one that a model was fitted on. The order of its rows and further columns
 * do not matter.
 *
 * @param difference what tells them apart, as a clause; empty if nothing does
 * @param columns those that differ
 */
public record TrainingMatch(boolean sameOutcomes, String difference, List<String> columns) {
  private static final TrainingMatch SAME = new TrainingMatch(true, "", List.of());

  /** Twice what the rounding of a summary can hide, in standard deviations or in shares. */
  private static final double SUMMARY_TOLERANCE = 0.02;

  private static final double CONCORDANCE_TOLERANCE = 1e-3;
  private static final double COINCIDENCE = 1e-6;

  /**
   * {@code roles} are those that the sample was read with. Beside their columns, only these
   * covariates are compared.
   */
  public static TrainingMatch of(
      FittedModel model, Roles roles, Sample sample, List<Variable> covariates, Workers workers) {
    FitStatistics fit = model.statistics();
    Fingerprint saved = model.history().fingerprint();
    boolean sameSubjects = sample.outcome().study().subjects().count() == fit.n();
    if (saved != null && sameSubjects) {
      return by(saved, new Fingerprint.Reading(model, roles, sample), roles, covariates, workers);
    }
    // A row that the fit dropped may be complete in the columns that were selected.
    return sameSubjects || sample.tableRows() == fit.rows() + fit.rowsDropped()
        ? withoutFingerprint(model, roles, sample, covariates, workers)
        : ofOtherSize(model, sample);
  }

  /**
   * The same for a sample that was read as the fit read its table, and so must have just its
   * subjects.
   */
  public static TrainingMatch exactly(
      FittedModel model, Sample sample, List<Variable> covariates, Workers workers) {
    return sample.outcome().study().subjects().count() == model.statistics().n()
        ? of(model, model.roles(), sample, covariates, workers)
        : ofOtherSize(model, sample);
  }

  private static TrainingMatch ofOtherSize(FittedModel model, Sample sample) {
    boolean byRows = sample.rowsUsed() != model.statistics().rows();
    String own =
        byRows
            ? Wording.count(sample.rowsUsed(), "usable row")
            : Wording.count(sample.outcome().study().subjects().count(), "subject");
    return new TrainingMatch(
        false,
        "it has "
            + own
            + ", and that one had "
            + (byRows ? model.statistics().rows() : model.statistics().n()),
        List.of());
  }

  private static TrainingMatch by(
      Fingerprint saved,
      Fingerprint.Reading table,
      Roles roles,
      List<Variable> covariates,
      Workers workers) {
    if (table.times != saved.times() || table.events != saved.events()) {
      boolean eventsDiffer = table.times == saved.times() && roles.hasEventColumn();
      return otherValues(
          false,
          eventsDiffer
              ? List.of(roles.event())
              : Stream.concat(Stream.ofNullable(roles.start()), Stream.of(roles.time())).toList());
    }
    Map<String, Fingerprint.Mean> found = table.means(covariates, workers);
    List<String> changed = new ArrayList<>();
    for (int c = 0; c < saved.columns().size(); c++) {
      Fingerprint.Mean mean = found.get(saved.columns().get(c));
      if (mean != null && Math.abs(mean.value() - saved.means()[c]) > mean.tolerance()) {
        changed.add(saved.columns().get(c));
      }
    }
    return changed.isEmpty() ? SAME : otherValues(true, changed);
  }

  private static TrainingMatch otherValues(boolean sameOutcomes, List<String> columns) {
    return new TrainingMatch(
        sameOutcomes,
        "its values differ in "
            + (columns.size() == 1 ? "column " : "the columns ")
            + Wording.names(columns),
        columns);
  }

  /** A model from before format 4 is judged by its event times, its summary and its concordance. */
  private static TrainingMatch withoutFingerprint(
      FittedModel model, Roles roles, Sample sample, List<Variable> covariates, Workers workers) {
    if (!hasEventsOf(model, sample.outcome())) {
      return otherValues(
          false,
          roles.hasEventColumn() ? List.of(roles.time(), roles.event()) : List.of(roles.time()));
    }
    if (sample.outcome().study().subjects().count() != model.statistics().n()
        || !Set.copyOf(covariates).containsAll(model.neededVariables())) {
      return SAME;
    }
    List<History.Summary> then = model.history().training();
    List<History.Summary> now = History.summarize(model.variablesRead(), sample, workers);
    Set<String> changed = new LinkedHashSet<>();
    for (int k = 0; k < then.size() && then.size() == now.size(); k++) {
      double tolerance =
          SUMMARY_TOLERANCE * (then.get(k).level() == null ? then.get(k).deviation() : 1);
      if (Math.abs(now.get(k).mean() - then.get(k).mean()) > tolerance) {
        changed.add(then.get(k).column());
      }
    }
    if (!changed.isEmpty()) {
      return otherValues(true, List.copyOf(changed));
    }
    if (model.hasOwnConcordance()
        && Math.abs(concordance(model, sample, workers) - model.statistics().concordance())
            > CONCORDANCE_TOLERANCE) {
      List<String> read = model.inputs().columns();
      return new TrainingMatch(
          true, "its values differ in at least one of " + Wording.names(read), read);
    }
    return SAME;
  }

  /** Every event time of the fit, and no fewer events. */
  private static boolean hasEventsOf(FittedModel model, Outcome outcome) {
    FitStatistics fit = model.statistics();
    double[] times =
        Vectors.select(outcome.stop(), Vectors.where(outcome.rows(), i -> outcome.event()[i]));
    Arrays.sort(times);
    return (outcome.eventRows() == fit.events()
            || (fit.rowsDropped() > 0 && outcome.eventRows() > fit.events()))
        && model.baselines().stream()
            .allMatch(baseline -> Vectors.containsAll(times, baseline.times()));
  }

  /** 0 if the model cannot predict some row. */
  private static double concordance(FittedModel model, Sample sample, Workers workers) {
    RowPredictor predictor = new RowPredictor(model, sample.table().schema(), false);
    double[] scores =
        Vectors.of(
            sample.rows().length,
            i -> predictor.predict(sample.table().row(sample.rows()[i]), 0).linearPredictor());
    return Double.isNaN(Vectors.sum(scores))
        ? 0
        : Concordance.harrell(sample.outcome(), scores, workers);
  }

  public boolean same() {
    return difference.isEmpty();
  }

  /** Refuses another table with this advice. */
  public void require(String advice) {
    Require.that(
        same(),
        Message.of("This is not the table that the model was fitted on: " + difference + ".")
            .about(columns)
            .mendedBy(advice));
  }

  /**
   * Whether every event time is one of the model's, where that is no coincidence. By Good and
   * Turing, a new event has a new time as often as a training event has a time to itself, and at
   * least 2 times / events - 1 of those have.
   */
  public static boolean holdsTrainingRows(FittedModel model, Outcome outcome) {
    double[] known =
        model.baselines().stream()
            .flatMapToDouble(baseline -> Arrays.stream(baseline.times()))
            .sorted()
            .distinct()
            .toArray();
    double[] times =
        Arrays.stream(Vectors.where(outcome.rows(), i -> outcome.event()[i]))
            .mapToDouble(i -> outcome.stop()[i])
            .sorted()
            .distinct()
            .toArray();
    double unseen =
        Math.min(
            1 - 1.0 / Math.max(2, known.length),
            2.0 * known.length / model.statistics().events() - 1);
    return unseen > 0
        && Math.pow(1 - unseen, times.length) < COINCIDENCE
        && Vectors.containsAll(known, times);
  }
}
