package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.Imputations;
import org.survsel.core.model.ColumnEffect;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.ColumnForms;

/**
 * A model column by column: each one's shape, its test of bending and the model's own curve of it.
 */
public record ShapeSummary(List<ColumnShape> columns) {
  private static final int CURVE_POINTS = 60;
  private static final int RUG_POINTS = 200;

  /** The form that a column has in the model. */
  public enum Form {
    OUT,
    LINE,
    LOG,
    CURVE,
    LEVELS
  }

  /**
   * One candidate column.
   *
   * @param widest the roughest of its selected parts that has a shape, which knows the logarithm
   *     and the knots
   * @param curves one for each period; empty for a line
   */
  public record ColumnShape(
      String column,
      Form form,
      ShapeTests.Result tests,
      @Nullable Shape widest,
      List<Curve> curves) {}

  /**
   * The selected terms of a column against its median, with the model's own limits.
   *
   * @param rug some quantiles of the column
   */
  public record Curve(
      String column, Term.@Nullable Period period, List<CurveValue> values, double[] rug) {}

  public static ShapeSummary of(
      Imputations<Objective> likelihood,
      Map<String, ColumnForms> open,
      FittedModel model,
      Workers workers) {
    Design design = likelihood.first().design();
    Map<String, ShapeTests.Result> tests = ShapeTests.of(likelihood, open, model, workers);

    Map<String, List<Term.Part>> used =
        Term.partsOf(model.activeTerms()).stream()
            .collect(Collectors.groupingBy(Term.Part::column));
    List<ColumnShape> columns = new ArrayList<>();
    for (Variable variable : design.variables()) {
      String name = variable.column();
      Shape widest =
          used.getOrDefault(name, List.of()).stream()
              .map(Term.Part::shape)
              .filter(Objects::nonNull)
              .max(Comparator.comparingInt(Shape::order))
              .orElse(null);
      Form form = used.containsKey(name) ? form(variable, widest) : Form.OUT;
      List<Curve> curves =
          widest == null ? List.of() : curves(ColumnEffect.of(model, name), design.sample(), name);
      columns.add(
          new ColumnShape(
              name, form, tests.getOrDefault(name, ShapeTests.Result.NONE), widest, curves));
    }
    return new ShapeSummary(columns);
  }

  private static Form form(Variable variable, @Nullable Shape widest) {
    if (widest == null) {
      return variable.categorical() ? Form.LEVELS : Form.LINE;
    }
    return widest.order() == 0 ? Form.LOG : Form.CURVE;
  }

  private static List<Curve> curves(List<ColumnEffect> own, Sample sample, String column) {
    double[] values = sample.numbers(column);
    double[] quartiles = ColumnForms.quartiles(values, sample.outcome().standing());
    Arrays.sort(values);

    // The outermost hundredths would take most of the picture of a skewed column.
    double low = values[values.length / 100];
    double high = values[values.length - 1 - values.length / 100];
    double[] rug =
        Arrays.stream(Vectors.select(values, Vectors.evenlySpaced(values.length, RUG_POINTS)))
            .filter(x -> x >= low && x <= high)
            .toArray();
    double[] grid =
        DoubleStream.concat(
                Arrays.stream(Vectors.grid(low, high, CURVE_POINTS)),
                DoubleStream.concat(
                    Arrays.stream(
                        Vectors.select(rug, Vectors.evenlySpaced(rug.length, CURVE_POINTS / 3))),
                    DoubleStream.of(quartiles[1])))
            .sorted()
            .distinct()
            .toArray();
    List<Curve> curves = new ArrayList<>();
    for (ColumnEffect each : own) {
      Term.Period period = each.model().coefficients().get(each.terms()[0]).term().period();
      curves.add(
          new Curve(
              column,
              period,
              Arrays.stream(grid).mapToObj(x -> each.at(x, quartiles[1])).toList(),
              rug));
    }
    return curves;
  }

  public List<Curve> curves() {
    return columns.stream().flatMap(each -> each.curves().stream()).toList();
  }
}
