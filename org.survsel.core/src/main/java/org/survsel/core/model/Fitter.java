package org.survsel.core.model;

import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.table.Table;

/** A recipe, ready to be run on any rows. It gives the model alone, without tables or a report. */
@FunctionalInterface
public interface Fitter {
  FittedModel fit(Table rows, Workers workers, Progress progress);
}
