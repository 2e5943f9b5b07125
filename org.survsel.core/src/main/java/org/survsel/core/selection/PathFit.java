package org.survsel.core.selection;

import java.util.List;
import org.survsel.core.design.EventCoding;
import org.survsel.core.model.FittedModel;
import org.survsel.core.penalty.Selection;

/**
 * A selected model, and the path that it was chosen from.
 *
 * @param points one per solution of the selection's path
 * @param frequencies for each term, the share of subsamples that selected it; NaN without any
 * @param warnings the model's, and those of the work beside it
 */
public record PathFit(
    FittedModel model,
    EventCoding events,
    Selection selection,
    List<Point> points,
    double[] frequencies,
    List<String> warnings) {
  /** The nonzero terms at one lambda, with their estimates on both scales. */
  public record Point(
      double lambda,
      double logLikelihood,
      int[] terms,
      double[] estimates,
      double[] standardized) {}

  public PathFit with(double[] otherFrequencies, List<String> allWarnings) {
    return new PathFit(model, events, selection, points, otherFrequencies, allWarnings);
  }
}
