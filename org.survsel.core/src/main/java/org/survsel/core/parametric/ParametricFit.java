package org.survsel.core.parametric;

import java.util.List;
import org.survsel.core.lifetime.LifetimeFamily;
import org.survsel.core.selection.PathFit;

/** A parametric model, and the families that it was chosen among. */
public record ParametricFit(PathFit path, LifetimeFamily chosen, List<FamilyFit> families) {
  /** The families are compared up to this multiple of the follow-up. */
  private static final double REACH = 2;

  public double horizon() {
    return REACH * path.model().endOfFollowUp();
  }
}
