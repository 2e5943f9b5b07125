package org.survsel.knime.parameters;

import java.util.List;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.migration.DefaultProvider;
import org.knime.node.parameters.migration.LoadDefaultsForAbsentFields;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.ValueSwitchWidget;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.ShapeChoice;
import org.survsel.core.table.Setting;

/** The forms of the numeric covariates. */
@LoadDefaultsForAbsentFields
@Layout(Sections.Covariates.class)
public final class ShapeParameters implements NodeParameters {
  enum Choice {
    @Label(
        value = "As suits the goal",
        description = "From the data if the selection has a goal, and else lines.")
    BY_GOAL,
    @Label(
        value = "From the data",
        description =
            "Each is a line, a logarithm or a curve. To predict, curves are shrunk towards lines.")
    AUTO,
    @Label(value = "Lines", description = "A warning says when one bends.")
    LINEAR
  }

  /** A node that was saved without shapes fits lines. */
  public static final class Lines implements DefaultProvider<ShapeParameters> {
    @Override
    public ShapeParameters getDefault() {
      ShapeParameters lines = new ShapeParameters();
      lines.choice = Choice.LINEAR;
      return lines;
    }
  }

  @Sets(Setting.SHAPES)
  @Widget(
      title = "Shapes of numeric factors",
      description =
          "A risk can rise on both sides of a normal value, or level off. To get each column's"
              + " shape as a table, add the node's Shapes port.")
  @ValueSwitchWidget
  Choice choice = Choice.BY_GOAL;

  Fixed fixed = new Fixed();

  /** The forms that the user gives. */
  @LoadDefaultsForAbsentFields
  @Layout(Sections.Covariates.class)
  public static final class Fixed implements NodeParameters {
    @Sets(Setting.LOG)
    @Widget(
        title = "Take the logarithm of",
        advanced = true,
        description = "For skewed columns, such as many laboratory values.")
    @ChoicesProvider(Columns.Numeric.class)
    String[] log = {};

    @Sets(Setting.SPLINE)
    @Widget(
        title = "Give a curve to",
        advanced = true,
        description = "A natural cubic spline. That of a skewed column is one of its logarithm.")
    @ChoicesProvider(Columns.Numeric.class)
    String[] spline = {};

    @Sets(Setting.SPLINE_KNOTS)
    @Widget(
        title = "Knots of each curve",
        advanced = true,
        description = "From 3 to 10. More knots allow more bends.")
    int knots = 4;

    public LearnerOptions.Builder applyTo(LearnerOptions.Builder builder) {
      return builder.log(List.of(log)).spline(List.of(spline)).splineKnots(knots);
    }
  }

  public LearnerOptions.Builder applyTo(LearnerOptions.Builder builder, boolean hasGoal) {
    return fixed
        .applyTo(builder)
        .shapes(
            choice == Choice.AUTO || (choice == Choice.BY_GOAL && hasGoal)
                ? ShapeChoice.AUTO
                : ShapeChoice.LINEAR);
  }
}
