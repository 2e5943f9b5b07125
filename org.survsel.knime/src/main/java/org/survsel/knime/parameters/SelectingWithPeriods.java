package org.survsel.knime.parameters;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.survsel.core.operation.LearnerOptions;

/** The options of a learner that selects, and whose effects can change with time. */
@LoadDefaultsForAbsentFields
public abstract class SelectingWithPeriods extends SelectingParameters {
  PeriodParameters periods = new PeriodParameters();

  @Override
  protected LearnerOptions.Builder options(
      LearnerInput input,
      SelectionParameters selection,
      Consumer<String> warn,
      @Nullable String cluster,
      Role... roles) {
    return periods.applyTo(super.options(input, selection, warn, cluster, roles), warn);
  }
}
