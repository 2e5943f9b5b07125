package org.survsel.core.model;

import java.util.List;

/** What a table tells a hazard that is recalibrated to it. */
public interface NewRows {
  /** The factor on a cause's effects, and its baselines under that factor. */
  record Refit(double slope, List<Baseline> baselines) {}

  /** Of the event of interest. */
  Refit ofEvent();

  /** Of one of the model's competing causes, by the model's name for it. */
  Refit ofCause(String name);

  /** The table's name for that cause. */
  String nameOf(String cause);

  /** Whether the model has a frailty for the cluster of every row. */
  boolean inKnownClusters();
}
