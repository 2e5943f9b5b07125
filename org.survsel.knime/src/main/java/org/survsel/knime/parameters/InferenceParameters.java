package org.survsel.knime.parameters;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.InferenceMethod;

/** The intervals that allow for a selection. */
public final class InferenceParameters {
  private static final String TITLE = "Intervals that allow for the selection";
  private static final String PORT =
      " They lead the report. To get them as a table, add the node's Inference port.";

  private InferenceParameters() {}

  /** For a learner that can split. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Output.class)
  public static final class Any implements NodeParameters {
    enum Method {
      @Label(
          value = "Automatic",
          description =
              "The full model with 20 events for each term, else splitting; none with the goal"
                  + " Predict.")
      AUTO,
      @Label(value = "Full model", description = "All candidates, without a penalty.")
      FULL,
      @Label(
          value = "Splitting",
          description =
              "One half of the patients selects and the other estimates, many times over.")
      SPLIT,
      @Label("None")
      NONE
    }

    @Widget(
        title = TITLE,
        description = "Intervals and adjusted p-values for every candidate." + PORT)
    @ValueSwitchWidget
    Method method = Method.AUTO;

    public InferenceMethod method(SelectionParameters selection) {
      return method == Method.AUTO && selection.predicts()
          ? InferenceMethod.NONE
          : InferenceMethod.valueOf(method.name());
    }

    /** For a learner that need not select, and then needs no inference unless it is asked for. */
    public InferenceMethod methodAfterAny(SelectionParameters selection) {
      return method == Method.AUTO && !selection.selects()
          ? InferenceMethod.NONE
          : method(selection);
    }
  }

  /** A node that was saved without inference does none. */
  public static final class Off implements DefaultProvider<Any> {
    @Override
    public Any getDefault() {
      Any off = new Any();
      off.method = Any.Method.NONE;
      return off;
    }
  }

  /** For a learner that has the full model alone. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Output.class)
  public static final class Full implements NodeParameters {
    @Widget(
        title = TITLE,
        description =
            "From the model with all candidates, which needs about 20 events for each." + PORT)
    boolean full;

    public InferenceMethod method() {
      return full ? InferenceMethod.FULL : InferenceMethod.NONE;
    }
  }
}
