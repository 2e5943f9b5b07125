package org.survsel.core.cox;

import java.util.List;
import org.survsel.core.design.EventCoding;
import org.survsel.core.model.FittedModel;
import org.survsel.core.penalty.Selection;

/**
 * A selected model, and the path that it was chosen from.
 *
 * @param points one per solution of the selection's path
 * @param frequencies for each term, the share of subsamples that selected it; NaN without any
 */
public record PathFit(
    FittedModel model,
    EventCoding events,
    Selection selection,
    List<Point> points,
    double[] frequencies) {

  /** The nonzero terms at one lambda, with their estimates on both scales. */
  public record Point(double lambda, int[] terms, double[] estimates, double[] standardized) {}
}
