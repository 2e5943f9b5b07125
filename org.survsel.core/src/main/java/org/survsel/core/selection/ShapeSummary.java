package org.survsel.core.selection;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.inference.Imputations;
import org.survsel.core.model.ColumnEffect;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.CurveValue;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.ColumnForms;

/** A model column by column: each one's shape, its tests and its effect. */
public record ShapeSummary(FittedModel model, List<ColumnShape> lines) {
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
   * @param numbers null unless it is numeric and selected
   */
  public record ColumnShape(
      String column,
      Form form,
      ShapeTests.Result tests,
      @Nullable Shape widest,
      @Nullable Numbers numbers) {}

  /**
   * The effect of a numeric column.
   *
   * @param typical from one value to the other: between the quartiles or, if those tie, the
   *     extremes. Of the first period.
   * @param curves against the median, one for each period; empty for a line
   * @param rug some quantiles of the column
   */
  public record Numbers(
      double from,
      double to,
      Contrast typical,
      double median,
      List<List<CurveValue>> curves,
      double[] rug) {}

  public static ShapeSummary of(
      Imputations<Objective> likelihood,
      Map<String, ColumnForms> open,
      FittedModel model,
      Optional<Inference> inference,
      Workers workers) {
    Design design = likelihood.first().design();
    Map<String, ShapeTests.Result> tests = ShapeTests.of(likelihood, open, model, workers);

    Map<String, List<Term.Part>> used =
        Term.partsOf(model.activeTerms()).stream()
            .collect(Collectors.groupingBy(Term.Part::column));
    return new ShapeSummary(
        model,
        design.variables().stream()
            .map(
                variable -> {
                  String name = variable.column();
                  Shape widest =
                      used.getOrDefault(name, List.of()).stream()
                          .map(Term.Part::shape)
                          .filter(Objects::nonNull)
                          .max(Comparator.comparingInt(Shape::order))
                          .orElse(null);
                  Form form = !used.containsKey(name) ? Form.OUT : form(variable, widest);
                  List<ColumnEffect> own =
                      variable.categorical() || form == Form.OUT
                          ? List.of()
                          : ColumnEffect.of(model, name);
                  return new ColumnShape(
                      name,
                      form,
                      tests.getOrDefault(name, ShapeTests.Result.NONE),
                      widest,
                      own.isEmpty()
                          ? null
                          : numbers(own, design.sample(), name, widest != null, inference));
                })
            .toList());
  }

  private static Form form(Variable variable, @Nullable Shape widest) {
    if (widest == null) {
      return variable.categorical() ? Form.LEVELS : Form.LINE;
    }
    return widest.order() == 0 ? Form.LOG : Form.CURVE;
  }

  private static Numbers numbers(
      List<ColumnEffect> own,
      Sample sample,
      String column,
      boolean bent,
      Optional<Inference> inference) {
    double[] values = sample.numbers(column);
    double[] quartiles = ColumnForms.quartiles(values, sample.outcome().standing());
    Arrays.sort(values);
    boolean tied = quartiles[0] == quartiles[2];
    double from = tied ? values[0] : quartiles[0];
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
    double to = tied ? values[values.length - 1] : quartiles[2];
    ColumnEffect first = own.get(0);
    return new Numbers(
        from,
        to,
        inference
            .map(
                found ->
                    found.contrast(
                        column,
                        term -> term.isLater() ? 0 : ColumnEffect.change(term, to, from),
                        first.model().provenance().level()))
            .orElseGet(() -> first.between(to, from)),
        quartiles[1],
        own.stream()
            .filter(each -> bent)
            .map(each -> Arrays.stream(grid).mapToObj(x -> each.at(x, quartiles[1])).toList())
            .toList(),
        rug);
  }

  public List<CurveValue> curves() {
    return lines.stream()
        .map(ColumnShape::numbers)
        .filter(Objects::nonNull)
        .flatMap(each -> each.curves().stream())
        .flatMap(List::stream)
        .toList();
  }
}
