package org.survsel.knime.parameters;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.migration.Migration;
import org.knime.node.parameters.updates.Effect;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.SelectionBuilder;
import org.survsel.core.table.Setting;

/** The options that every learner that selects has beside those of its selection. */
@LoadDefaultsForAbsentFields
public abstract class SelectingParameters extends LearnerParameters {
  @Migration(ShapeParameters.Lines.class)
  @Advanced
  ShapeParameters shapes = new ShapeParameters();

  ImputationParameters imputation = new ImputationParameters();

  @Sets(Setting.REFIT)
  @Widget(
      title = "Refit the selected factors without the penalty",
      advanced = true,
      description = "Reports the ordinary estimates of the selected factors.")
  @Layout(Sections.Selection.class)
  @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
  boolean refit;

  @Widget(
      title = "Subsamples for selection frequencies",
      advanced = true,
      description =
          "Repeats the whole selection on this many random parts of the data, and reports how often"
              + " each factor is chosen. 0 for none; 100 is usual.")
  @Layout(Sections.Selection.class)
  @Effect(predicate = SelectionEffects.NoPenalty.class, type = Effect.EffectType.HIDE)
  @NumberInputWidget(
      minValidation = NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation.class)
  int subsamples;

  /** With shapes and imputation. */
  protected LearnerOptions.Builder options(
      LearnerInput input,
      SelectionParameters selection,
      Consumer<String> warn,
      @Nullable String cluster,
      Role... roles) {
    return imputation.applyTo(shapes.applyTo(options(input, cluster, roles), selection.hasGoal()));
  }

  protected <B> B selecting(
      SelectionParameters selection, Consumer<String> warn, SelectionBuilder<B> builder) {
    if (selection.selects()) {
      builder.refit(refit);
      builder.subsamples(subsamples);
    }
    return selection.applyTo(warn, builder);
  }
}
