package org.survsel.knime.parameters;

import java.util.function.ObjDoubleConsumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;

/** The rise of a numeric column for which its effect is stated. */
@LoadDefaultsForAbsentFields
public final class Step implements NodeParameters {
  public static final String TITLE = "Steps";
  public static final String DESCRIPTION =
      "A number's ratios are for its interquartile range, unless you give a step.";

  @Widget(title = "Column", description = "A numeric covariate.")
  @ChoicesProvider(Columns.Numeric.class)
  String column = "";

  @Widget(title = "Step", description = "Such as 10 for ten years of age.")
  double step = 1;

  public static void forEach(Step[] steps, ObjDoubleConsumer<String> per) {
    for (Step each : steps) {
      per.accept(Columns.required(each.column, "step's"), each.step);
    }
  }
}
