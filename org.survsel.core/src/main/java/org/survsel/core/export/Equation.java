package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.survsel.core.message.Require;
import org.survsel.core.model.Baseline;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.Recipe;
import org.survsel.core.table.Cells;
import org.survsel.core.table.Setting;

/**
 * A model as lines of plain arithmetic in the columns' own units, for a patient who has all values.
 */
public final class Equation {
  private static final String PREDICTOR = "linear_predictor";

  /**
   * They keep a prediction within 1e-6. Cubics that cancel need two more, and so does each power of
   * ten of a constant.
   */
  private static final int DIGITS = 10;

  /** A jump of a polynomial's coefficient that is below this share of its size is rounding. */
  private static final double ROUNDING = 1e-13;

  private static final Pattern PLAIN_NAME = Pattern.compile("[A-Za-z_][A-Za-z0-9_.]*");
  private static final Set<String> FUNCTIONS = Set.of("ln", "exp", "max", "min");

  /** One line. Its value is that of the {@code source} less the {@code shift}. */
  record Line(String name, String text, Expression source, double shift) {}

  private final FittedModel model;
  private final PortableModel portable;
  private final int digits;
  private final List<Line> lines = new ArrayList<>();
  private final Map<Integer, Sum> known = new HashMap<>();
  private final Set<String> taken = new HashSet<>(FUNCTIONS);

  private @Nullable Sum knownCluster;

  private Equation(FittedModel model, PortableModel portable) {
    this.model = model;
    this.portable = portable;
    taken.addAll(model.inputs().columns());
    double centres =
        model.selected().stream()
            .mapToDouble(each -> Math.abs(each.estimate() * each.centre()))
            .sum();
    boolean curves = model.selected().stream().anyMatch(each -> each.term().roughness() > 0);
    // A smooth curve has hundreds of pieces, and nobody prints it.
    digits =
        model.margins().isEmpty()
            ? (int) Math.min(17, DIGITS + (curves ? 2 : 0) + Math.log10(Math.max(1, centres)))
            : 17;
  }

  public static String text(FittedModel model, double[] times, boolean marginal) {
    StringBuilder text = new StringBuilder();
    for (Line line : lines(model, new PortableModel(model, marginal, false), times)) {
      text.append(line.name()).append(" = ").append(line.text()).append('\n');
    }
    return text.toString();
  }

  static List<Line> lines(FittedModel model, PortableModel portable, double[] times) {
    Require.that(
        model.hazard().competingCauses().isEmpty(),
        "A model for each cause has no equation, since its risk is a sum over every time of an"
            + " event.",
        "Export it as SQL or as a calculator, or fit Fine and Gray's model.");
    for (double time : times) {
      double end =
          model.baselines().stream().mapToDouble(Baseline::endOfFollowUp).min().orElseThrow();
      Require.that(
          time <= end || model.extrapolates(),
          "The time "
              + Cells.format(time)
              + " lies past the follow-up"
              + (model.baselines().size() > 1 ? " of a stratum" : "")
              + ", which ends at "
              + Cells.format(end)
              + ".",
          "Choose an earlier one.",
          Setting.TIMES);
    }
    Equation equation = new Equation(model, portable);
    equation.write(times);
    return equation.lines;
  }

  private void write(double[] times) {
    for (PredictorExpressions.Effect factor : portable.factors()) {
      Expression.Named source = (Expression.Named) factor.value();
      Sum sum = of(definition(source));
      known.put(
          source.index(),
          line("effect_" + factor.name(), sum.withoutConstant(), source, sum.constant())
              .plus(sum.constant()));
    }
    Expression.Named predictor = portable.linearPredictor();
    known.put(predictor.index(), line(PREDICTOR, of(definition(predictor)), predictor, 0));
    // The file ends with these, so what they need comes before the first.
    List<PortableModel.Output> outputs = portable.outputs(times);
    List<Sum> sums = outputs.stream().map(output -> of(output.value())).toList();
    for (int k = 0; k < sums.size(); k++) {
      String name = outputs.get(k).quantity() + "_" + Cells.format(outputs.get(k).time());
      lines.add(
          new Line(
              taken.add(name) ? name : unique(name),
              sums.get(k).text(digits),
              outputs.get(k).value(),
              0));
    }
  }

  private Expression definition(Expression.Named name) {
    return portable.program().definitions().get(name.index());
  }

  private String unique(String wanted) {
    String base = wanted.replaceAll("[^A-Za-z0-9]+", "_").replaceAll("_$", "");
    String name = base;
    for (int k = 2; !taken.add(name); k++) {
      name = base + "_" + k;
    }
    return name;
  }

  private Sum line(String wanted, Sum value, Expression source, double shift) {
    String name = unique(wanted);
    lines.add(new Line(name, value.text(digits), source, shift));
    return Sum.of(name);
  }

  private static String escaped(String text, char quote) {
    StringBuilder escaped = new StringBuilder().append(quote);
    for (int at = 0; at < text.length(); at++) {
      char letter = text.charAt(at);
      if (Character.isISOControl(letter) || letter == 0x2028 || letter == 0x2029) {
        escaped.append(String.format(Locale.ROOT, "\\u%04x", (int) letter));
      } else {
        escaped.append(letter == quote || letter == '\\' ? "\\" : "").append(letter);
      }
    }
    return escaped.append(quote).toString();
  }

  private static String column(String name) {
    return PLAIN_NAME.matcher(name).matches() && !FUNCTIONS.contains(name)
        ? name
        : escaped(name, '`');
  }

  private static Sum has(String column, String level) {
    return Sum.of("(" + column(column) + " == " + escaped(level, '"') + ")");
  }

  private Sum of(Expression expression) {
    if (expression instanceof Expression.Constant constant) {
      return Sum.of(constant.value());
    } else if (expression instanceof Expression.Input input) {
      return Sum.of(column(input.column()));
    } else if (expression instanceof Expression.Lookup lookup) {
      return byLevel(lookup, lookup.values()[indexOfReference(lookup)]);
    } else if (expression instanceof Expression.Named name) {
      return named(name);
    } else if (expression instanceof Expression.Operation operation) {
      return operation(operation);
    } else if (expression instanceof Expression.Pieces pieces) {
      return pieces(pieces);
    } else if (expression instanceof Expression.Choice choice) {
      // Any other choice only keeps a value from a logarithm that has none.
      return choice.key() instanceof Expression.Named
          ? byStratum(choice)
          : of(choice.values().get(0));
    }
    return fallback((Expression.Fallback) expression);
  }

  private int indexOfReference(Expression.Lookup lookup) {
    Recipe recipe = model.recipe();
    return recipe == null
        ? 0
        : Math.max(
            0, lookup.variable().levels().indexOf(recipe.formula().referenceOf(lookup.variable())));
  }

  /** {@code other} is the value where no comparison holds. */
  private static Sum byLevel(Expression.Lookup lookup, double other) {
    Map<String, Double> terms = new LinkedHashMap<>();
    for (int k = 0; k < lookup.values().length; k++) {
      terms.putAll(
          has(lookup.variable().column(), lookup.variable().levels().get(k))
              .times(lookup.values()[k] - other)
              .terms());
    }
    return new Sum(other, terms);
  }

  /**
   * A logarithm gets a line, and so does what a curve of survival would repeat. Other values stand
   * where they are used.
   */
  private Sum named(Expression.Named name) {
    Sum value = known.get(name.index());
    if (value == null) {
      Expression definition = definition(name);
      value = of(definition);
      if (definition instanceof Expression.Operation operation
          && operation.operator() == Expression.Operator.LOG) {
        value = line("ln_" + firstColumn(definition).orElse(""), value, name, 0);
      } else if (known.containsKey(portable.linearPredictor().index())
          && !value.terms().isEmpty()) {
        value = line("step", value, name, 0);
      }
      known.put(name.index(), value);
    }
    return value;
  }

  private Optional<String> firstColumn(Expression expression) {
    if (expression instanceof Expression.Input input) {
      return Optional.of(input.column());
    }
    List<Expression> parts =
        expression instanceof Expression.Named name
            ? List.of(definition(name))
            : expression.children();
    return parts.stream().map(this::firstColumn).flatMap(Optional::stream).findFirst();
  }

  private Sum product(Sum one, Sum other) {
    if (one.terms().isEmpty() || other.terms().isEmpty()) {
      return one.terms().isEmpty() ? other.times(one.constant()) : one.times(other.constant());
    }
    return Sum.of(one.asFactor(digits) + " * " + other.asFactor(digits));
  }

  private Sum operation(Expression.Operation operation) {
    List<Sum> parts = operation.operands().stream().map(this::of).toList();
    Sum x = parts.get(0);
    return switch (operation.operator()) {
      case SUM -> parts.stream().reduce(Sum::plus).orElseThrow();
      case PRODUCT -> parts.stream().reduce(this::product).orElseThrow();
      case QUOTIENT ->
          Sum.of(
              "("
                  + (x.terms().isEmpty() ? x.text(digits) : x.asFactor(digits))
                  + " / ("
                  + parts.get(1).text(digits)
                  + "))");
      case EXP -> exp(x);
      case LOG -> Sum.of("ln(" + x.text(digits) + ")");
      case LOG1P -> Sum.of("ln(" + x.plus(1).text(digits) + ")");
    };
  }

  /** The baseline's hazard stands before exp(linear_predictor), as textbooks have it. */
  private Sum exp(Sum x) {
    if (x.terms().isEmpty()) {
      return Sum.of(Math.exp(x.constant()));
    }
    boolean ofPredictor =
        x.withoutConstant().equals(known.get(portable.linearPredictor().index()))
            && Math.abs(x.constant()) < 50;
    return ofPredictor
        ? Sum.of("exp(" + x.withoutConstant().text(digits) + ")").times(Math.exp(x.constant()))
        : Sum.of("exp(" + x.text(digits) + ")");
  }

  /**
   * The first piece, which is a line, and at each break the jump of each power. The function must
   * be continuous.
   */
  private Sum pieces(Expression.Pieces all) {
    Sum x = of(all.x());
    double[][] pieces = all.pieces();
    double[] breaks = all.breaks();
    double[] first = powersAt(pieces[0], 0);
    if (breaks.length == 1
        && first[1] == 0
        && Arrays.equals(powersAt(pieces[1], breaks[0]), new double[] {first[0], 1, 0, 0})) {
      return Sum.of("max(" + x.text(digits) + ", " + Sum.number(breaks[0], digits) + ")")
          .plus(first[0] - breaks[0]);
    }
    Sum sum = x.times(first[1]).plus(first[0]);
    double width = breaks.length < 2 ? 1 : breaks[breaks.length - 1] - breaks[0];
    for (int k = 0; k < breaks.length; k++) {
      double[] before = powersAt(pieces[k], breaks[k]);
      double[] after = powersAt(pieces[k + 1], breaks[k]);
      double size =
          Arrays.stream(
                  Vectors.of(
                      3,
                      p ->
                          (Math.abs(before[p + 1]) + Math.abs(after[p + 1]))
                              * Math.pow(width, p + 1)))
              .sum();
      String beyond = "max(" + x.plus(-breaks[k]).text(digits) + ", 0)";
      for (int power = 1; power <= 3; power++) {
        double jump = after[power] - before[power];
        if (Math.abs(jump) * Math.pow(width, power) > ROUNDING * size) {
          sum = sum.plus(Sum.of(power == 1 ? beyond : beyond + "^" + power).times(jump));
        }
      }
    }
    return sum;
  }

  /** The coefficients of a piece in the powers of the distance from a point. */
  private static double[] powersAt(double[] piece, double point) {
    double[] c = Arrays.copyOfRange(piece, 1, 5);
    double d = point - piece[0];
    return new double[] {
      c[0] + d * (c[1] + d * (c[2] + d * c[3])),
      c[1] + d * (2 * c[2] + 3 * d * c[3]),
      c[2] + 3 * d * c[3],
      c[3]
    };
  }

  private Sum byStratum(Expression.Choice choice) {
    Sum sum = Sum.of(0);
    for (int s = 0; s < choice.values().size(); s++) {
      Sum own = Sum.of(1);
      for (int v = 0; v < model.strata().variables().size(); v++) {
        own =
            product(
                own,
                has(
                    model.strata().variables().get(v).column(),
                    model.strata().combinations().get(s).get(v)));
      }
      sum = sum.plus(product(own, of(choice.values().get(s))));
    }
    return sum;
  }

  /** Of a patient with all values, only the cluster can be unknown. */
  private Sum fallback(Expression.Fallback fallback) {
    if (!(fallback.tested() instanceof Expression.Named name
        && definition(name) instanceof Expression.Lookup clusters)) {
      return of(fallback.present());
    }
    if (fallback.present().equals(name)) {
      return byLevel(clusters, 0);
    }
    Sum isKnown = knownCluster;
    if (isKnown == null) {
      Expression.Lookup ones =
          new Expression.Lookup(clusters.variable(), Vectors.constant(clusters.values().length, 1));
      isKnown =
          line(
              "known_" + clusters.variable().column(),
              byLevel(ones, 0),
              new Expression.Fallback(name, Expression.of(1), Expression.of(0)),
              0);
      knownCluster = isKnown;
    }
    return product(isKnown, of(fallback.present()))
        .plus(product(isKnown.times(-1).plus(1), of(fallback.missing())));
  }
}
