package org.survsel.knime.parameters;

import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.table.Lists;

/** What the Scorer and the Validator compute beside their scores. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Output.class)
public final class ScoringParameters implements NodeParameters {
  @Widget(
      title = "Thresholds of the net benefit",
      advanced = true,
      description = "Risks at which one would act, with commas between.")
  @TextInputWidget(placeholder = "From 0.01 to 0.95")
  String thresholds = "";

  public double[] thresholds(Consumer<String> warn) {
    return Lists.numbers(thresholds, "Thresholds", warn);
  }
}
