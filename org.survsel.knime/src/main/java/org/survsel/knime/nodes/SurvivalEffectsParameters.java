package org.survsel.knime.nodes;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.text.TextInputWidget;
import org.survsel.core.operation.Defaults;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.SurvivalEffects;
import org.survsel.core.table.Lists;
import org.survsel.core.table.Setting;
import org.survsel.knime.parameters.Columns;
import org.survsel.knime.parameters.Sections;
import org.survsel.knime.parameters.Sets;
import org.survsel.knime.parameters.Step;

@LoadDefaultsForAbsentFields
@Layout(Sections.Output.class)
final class SurvivalEffectsParameters implements NodeParameters {

  @Sets(Setting.EXPOSURE)
  @Widget(
      title = "Exposure",
      description =
          "The covariate whose levels are compared, such as the treatment. A numeric one is"
              + " compared at its quartiles.")
  @ChoicesProvider(Columns.Any.class)
  @OptionalWidget(defaultProvider = Columns.NoneYet.class)
  Optional<String> exposure = Optional.empty();

  @Sets(Setting.TIMES)
  @Widget(
      title = "Compare the risks at times",
      description = "For the exposure, with commas between.")
  @TextInputWidget(placeholder = "The median event time")
  String times = "";

  @Sets(Setting.BY)
  @Widget(
      title = "Subgroups",
      description =
          "The exposure's effect is given within the groups of each of these columns. A numeric one"
              + " is cut at its median.")
  @ChoicesProvider(Columns.Any.class)
  String[] by = {};

  @Sets(Setting.PER)
  @Widget(title = Step.TITLE, advanced = true, description = Step.DESCRIPTION)
  @ArrayWidget(
      addButtonText = "Add step",
      elementLayout = ArrayWidget.ElementLayout.HORIZONTAL_SINGLE_LINE)
  Step[] steps = {};

  @Sets(Setting.FROM)
  @Widget(
      title = "Count the risks from time",
      advanced = true,
      description =
          "They are then those of the patients who have reached it. Use it with late entry.")
  double from;

  @Widget(
      title = "Resamples",
      advanced = true,
      description = "The whole fit is repeated so many times for the intervals of the risks.")
  int resamples = Defaults.BOOTSTRAP_REPEATS;

  @Widget(
      title = "Random seed",
      advanced = true,
      description = "The same seed and data give the same result.")
  long seed = Learner.DEFAULT_SEED;

  SurvivalEffects effects(Consumer<String> warn) {
    SurvivalEffects.Builder builder =
        SurvivalEffects.builder()
            .exposure(Columns.optional(exposure, "exposure"))
            .times(Lists.numbers(times, "Compare the risks at times", warn))
            .by(List.of(by))
            .from(from)
            .resamples(resamples)
            .seed(seed);
    Step.forEach(steps, builder::per);
    return builder.build();
  }
}
