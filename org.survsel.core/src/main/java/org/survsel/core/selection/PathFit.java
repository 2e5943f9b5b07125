package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Selection;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.sample.EventCoding;
import org.survsel.core.sample.Sample;

/**
 * A selected model, and the path that it was chosen from.
 *
 * @param points one per solution of the selection's path
 * @param frequencies for each term, the share of subsamples that selected it; NaN without any
 * @param warnings the model's, and those of the work beside it
 * @param inference null unless it was asked for
 */
public record PathFit(
    FittedModel model,
    Sample sample,
    Selection selection,
    List<Point> points,
    double[] frequencies,
    List<String> warnings,
    @Nullable Inference inference) {
  /** The nonzero terms at one lambda, with their estimates on both scales. */
  public record Point(
      double lambda,
      double logLikelihood,
      int[] terms,
      double[] estimates,
      double[] standardized) {}

  public EventCoding events() {
    return sample.events();
  }

  public PathFit with(double[] otherFrequencies, List<String> allWarnings) {
    return new PathFit(model, sample, selection, points, otherFrequencies, allWarnings, inference);
  }

  /** With inference, unless the rule is none. */
  public PathFit with(
      Candidates candidates, InferenceRule rule, Workers workers, Progress progress) {
    if (rule == InferenceRule.NONE) {
      return this;
    }
    List<String> all = new ArrayList<>(warnings);
    Inference found = Inference.of(candidates, rule, model, all, workers, progress);
    return new PathFit(model, sample, selection, points, frequencies, all, found);
  }
}
