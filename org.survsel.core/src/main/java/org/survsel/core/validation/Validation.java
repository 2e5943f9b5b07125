package org.survsel.core.validation;

import java.util.List;
import org.survsel.core.metrics.CalibrationSummary;
import org.survsel.core.metrics.Comparison;
import org.survsel.core.metrics.Evaluation;
import org.survsel.core.metrics.Predictions;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.FittedModel;
import org.survsel.core.sample.Sample;

/**
 * How well a model's whole recipe does on rows that it has not seen.
 *
 * @param resamples the fits that were tried
 * @param parts first all rows, then each site
 * @param heldOut for each row of the sample, its mean prediction by models that had not seen it
 * @param frequencies for each term of the model, the share of fits that selected it
 */
public record Validation(
    FittedModel model,
    ValidationPlan plan,
    Sample sample,
    double[] times,
    int resamples,
    int failures,
    List<Part> parts,
    Predictions heldOut,
    CalibrationSummary agreement,
    double[] frequencies,
    List<Comparison> comparison) {
  /** The model's own scores, and the validated ones of the same metrics and times. */
  public record Part(Evaluation.Part apparent, List<Score> validated) {}
}
