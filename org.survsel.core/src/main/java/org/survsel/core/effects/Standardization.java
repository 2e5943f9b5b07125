package org.survsel.core.effects;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.survsel.core.findings.CovariateValue;
import org.survsel.core.findings.Subjects;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.RowPredictor;
import org.survsel.core.model.SurvivalCurve;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.sample.Groups;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Study;
import org.survsel.core.table.Row;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/**
 * What models predict for the subjects when all have one value of the exposure. A figure is the
 * risk at a time or, after all those, the restricted mean up to one.
 *
 * @param tables the imputations of the sample's table, whose gaps were filled under the exposure
 *     that each subject really had
 */
record Standardization(
    Subjects subjects,
    Imputations<Table> tables,
    String exposure,
    List<CovariateValue> levels,
    double[] times,
    double[] horizons,
    double from) {
  private static final int CHUNK = 512;

  int figures() {
    return times.length + horizons.length;
  }

  /** For a subject's row, each level's figures in turn; empty if the model cannot predict it. */
  IntFunction<Optional<double[]>> of(FittedModel model) {
    Schema schema = tables.first().schema();
    RowPredictor predictor = new RowPredictor(model, schema, true);
    int column = schema.indexOf(exposure);
    return i -> {
      Row row = tables.all().get(i % tables.count()).row(subjects.sample().rows()[i]);
      double[] all = new double[levels.size() * figures()];
      for (int l = 0; l < levels.size(); l++) {
        SurvivalCurve curve =
            predictor.predict(levels.get(l).in(row, column), from).curve().orElse(null);
        if (curve == null) {
          return Optional.empty();
        }
        // A resample's follow-up may end sooner than the table's.
        for (int k = 0; k < figures(); k++) {
          all[l * figures() + k] =
              k < times.length
                  ? curve.risk(0, Math.min(times[k], curve.reach()))
                  : curve.restrictedMean(Math.min(horizons[k - times.length], curve.reach()));
        }
      }
      return Double.isNaN(Vectors.sum(all)) ? Optional.empty() : Optional.of(all);
    };
  }

  /**
   * The means over some subjects, and what the sample of covariates adds to their variance.
   *
   * @param withFirst the covariance of each with the same figure of the first level
   */
  record Means(double[] values, double[] variances, double[] withFirst) {}

  /** {@code rows} are positions in the sample. */
  Means means(FittedModel model, int[] rows, Task task) {
    Outcome outcome = subjects.sample().outcome();
    Study study = outcome.study();
    int[][] units =
        Groups.of(Arrays.stream(rows).map(study.units()::of).toArray()).members(rows.length);
    IntFunction<Optional<double[]>> predicted = of(model);
    int size = levels.size() * figures();
    int chunks = (units.length + CHUNK - 1) / CHUNK;
    Runnable done = task.progress().counter(chunks, "Averaging the risks");
    // By figure, the sums over the units of s, s^2, s times the first level's s, s w, w and w^2.
    double[][] sums =
        task
            .workers()
            .map(
                chunks,
                c -> {
                  double[][] part = new double[6][size];
                  for (int u = c * CHUNK; u < Math.min(units.length, (c + 1) * CHUNK); u++) {
                    task.workers().checkCancelled();
                    addUnit(part, Vectors.select(rows, units[u]), predicted);
                  }
                  done.run();
                  return part;
                })
            .stream()
            .reduce(
                (a, b) ->
                    IntStream.range(0, a.length)
                        .mapToObj(k -> Vectors.plus(a[k], 1, b[k]))
                        .toArray(double[][]::new))
            .orElseThrow();
    double total = sums[4][0];
    double[] mean = Vectors.scaled(sums[0], 1 / total);
    return new Means(
        mean,
        Vectors.of(
            size,
            k ->
                (sums[1][k] - 2 * mean[k] * sums[3][k] + mean[k] * mean[k] * sums[5][0])
                    / (total * total)),
        Vectors.of(
            size,
            k ->
                (sums[2][k]
                        - mean[k] * sums[3][k % figures()]
                        - mean[k % figures()] * sums[3][k]
                        + mean[k] * mean[k % figures()] * sums[5][0])
                    / (total * total)));
  }

  private void addUnit(double[][] sums, int[] rows, IntFunction<Optional<double[]>> predicted) {
    Outcome outcome = subjects.sample().outcome();
    double[] s = new double[sums[0].length];
    double w = 0;
    for (int i : rows) {
      double[] figures = predicted.apply(i).orElse(null);
      if (figures != null) {
        Vectors.addScaled(s, outcome.weight()[i], figures);
        w += outcome.weight()[i];
      }
    }
    // A count stands for so many independent subjects.
    double copies = outcome.study().needsRobustErrors() ? 1 : Math.max(1, w);
    for (int k = 0; k < s.length; k++) {
      sums[0][k] += s[k];
      sums[1][k] += s[k] * s[k] / copies;
      sums[2][k] += s[k] * s[k % figures()] / copies;
      sums[3][k] += s[k] * w / copies;
    }
    sums[4][0] += w;
    sums[5][0] += w * w / copies;
  }
}
