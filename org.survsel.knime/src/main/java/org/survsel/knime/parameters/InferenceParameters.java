package org.survsel.knime.parameters;

import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.updates.EffectPredicate;
import org.knime.node.parameters.updates.EffectPredicateProvider;
import org.knime.node.parameters.updates.ParameterReference;
import org.knime.node.parameters.updates.ValueReference;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.InferenceMethod;
import org.survsel.core.operation.SelectionBuilder;
import org.survsel.core.table.Setting;

/** The intervals that allow for a selection. */
public final class InferenceParameters {
  private static final String TITLE = "Intervals that allow for the selection";
  private static final String PORT =
      " They lead the report. To get them as a table, add the node's Findings port.";

  private static final String SPLITTING =
      "One half of the patients selects and the other estimates, many times over.";

  private InferenceParameters() {}

  /** For a learner that infers unless it is told not to. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Selection.class)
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
      @Label(value = "Splitting", description = SPLITTING)
      SPLIT,
      @Label("None")
      NONE
    }

    @Sets(Setting.INFERENCE)
    @Widget(
        title = TITLE,
        description = "Intervals and adjusted p-values for every candidate." + PORT)
    @ValueSwitchWidget
    @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
    Method method = Method.AUTO;

    public void applyTo(SelectionBuilder<?> builder) {
      if (method == Method.AUTO) {
        builder.usualInference();
      } else {
        builder.inference(InferenceMethod.valueOf(method.name()));
      }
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

  /**
   * For a learner that infers on request. The key full is that of release 0.2, which could not
   * split.
   */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Selection.class)
  public static final class OnRequest implements NodeParameters {
    enum Source {
      @Label(
          value = "Full model",
          description = "All candidates, which needs about 20 events for each.")
      FULL,
      @Label(value = "Splitting", description = SPLITTING)
      SPLIT
    }

    interface Wanted extends ParameterReference<Boolean> {}

    static final class IsWanted implements EffectPredicateProvider {
      @Override
      public EffectPredicate init(PredicateInitializer values) {
        return values
            .getBoolean(Wanted.class)
            .isTrue()
            .and(not(values.getPredicate(SelectionEffects.NoPenalty.class)));
      }
    }

    @Sets(Setting.INFERENCE)
    @Widget(
        title = TITLE,
        description =
            "Intervals and adjusted p-values for every candidate. With the goal Explain a new node"
                + " gives them unasked."
                + PORT)
    @ValueReference(Wanted.class)
    @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
    boolean full;

    @Widget(
        title = "They come from",
        advanced = true,
        description = "How the selection is allowed for.")
    @ValueSwitchWidget
    @Effect(predicate = IsWanted.class, type = Effect.EffectType.SHOW)
    Source source = Source.FULL;

    /**
     * Whether the goal Explain brings them along, as it does in a node that was added since release
     * 0.4.
     */
    @Migration(NotUnasked.class)
    boolean unasked = true;

    static final class NotUnasked implements DefaultProvider<Boolean> {
      @Override
      public Boolean getDefault() {
        return false;
      }
    }

    public void applyTo(SelectionBuilder<?> builder) {
      if (full || !unasked) {
        builder.inference(full ? InferenceMethod.valueOf(source.name()) : InferenceMethod.NONE);
      }
    }
  }
}
