package org.survsel.core.selection;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.survsel.core.model.FittedModel;
import org.survsel.core.penalty.Selection;
import org.survsel.core.sample.Sample;

/**
 * A selected model, and the path that it was chosen from.
 *
 * @param points one per solution of the selection's path
 * @param frequencies for each term, the share of subsamples that selected it; NaN without any
 * @param inference null unless it was asked for
 * @param shrunken whether the penalty pulls on the estimates
 */
public record PathFit(
    FittedModel model,
    Sample sample,
    Selection selection,
    List<Point> points,
    double[] frequencies,
    @Nullable Inference inference,
    boolean shrunken) {
  /** The nonzero terms at one lambda, with their estimates on both scales. */
  public record Point(
      double lambda,
      double logLikelihood,
      int[] terms,
      double[] estimates,
      double[] standardized) {}
}
