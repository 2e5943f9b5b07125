package org.survsel.core.export;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Imputation;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.model.VaryingEffects;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.splines.AnovaBasis;
import org.survsel.core.splines.Margin;

/** What a model's covariates and curves add to its linear predictors, as expressions. */
final class PredictorExpressions {
  /** Of each curve. Their sum stays within 1e-6. */
  private static final double TOLERANCE = 2e-8;

  /** What one covariate, interaction or curve adds. */
  record Effect(String name, Expression value) {}

  private final FittedModel model;
  private final Program program;
  private final Map<String, Variable> variables = new HashMap<>();
  private final Map<String, Expression> scales = new HashMap<>();
  private final Map<Term.Part, Expression> parts = new LinkedHashMap<>();

  /**
   * Without {@code fills} a missing value gives no prediction, even if the model could impute it.
   */
  PredictorExpressions(FittedModel model, Program program, boolean fills) {
    this.model = model;
    this.program = program;
    model.variablesRead().forEach(variable -> variables.put(variable.column(), variable));
    List<Term.Part> all = Term.partsOf(model.termsRead());
    List<Expression> values = all.stream().map(this::read).toList();
    Imputation imputation = model.imputation();
    if (imputation != null && fills) {
      Map<String, Expression> absent = new HashMap<>();
      values =
          ImputerExpressions.of(
              imputation,
              values,
              all.stream()
                  .map(
                      part ->
                          absent.computeIfAbsent(
                              part.column(),
                              column -> program.define(new Expression.Absent(variable(column)))))
                  .toList(),
              program);
    }
    for (int k = 0; k < all.size(); k++) {
      parts.put(all.get(k), values.get(k));
    }
  }

  private Variable variable(String column) {
    return Objects.requireNonNull(variables.get(column));
  }

  private Expression read(Term.Part part) {
    Variable variable = variable(part.column());
    Shape shape = part.shape();
    if (shape != null) {
      return shaped(part.column(), shape);
    }
    return program.define(
        part.level() == null
            ? new Expression.Input(part.column())
            : new Expression.Lookup(
                variable,
                variable.levels().stream()
                    .mapToDouble(level -> level.equals(part.level()) ? 1 : 0)
                    .toArray()));
  }

  /** A bend is a cubic between its knots, and a line outside them. */
  private Expression shaped(String column, Shape shape) {
    Expression u =
        scales.computeIfAbsent(
            column,
            name -> {
              Expression x = program.define(new Expression.Input(name));
              Shape.Log log = shape.log();
              return log == null ? x : program.define(logarithm(x, log));
            });
    if (shape.order() == 0) {
      return u;
    }
    double[] knots = shape.knots().stream().mapToDouble(Double::doubleValue).toArray();
    double[][] pieces = new double[knots.length + 1][];
    for (int piece = 0; piece < pieces.length; piece++) {
      boolean outside = piece == 0 || piece == knots.length;
      pieces[piece] = taylor(shape, knots[Math.max(0, piece - 1)], outside ? 1 : 3);
    }
    return program.define(new Expression.Pieces(u, knots, pieces));
  }

  /** The origin, and then the coefficients of a bend's Taylor polynomial there. */
  private static double[] taylor(Shape shape, double origin, int degree) {
    double width = shape.knots().get(shape.knots().size() - 1) - shape.knots().get(0);
    double[] factorials = {1, 1, 2, 6};
    double[] piece = new double[degree + 2];
    piece[0] = origin;
    for (int k = 0; k <= degree; k++) {
      piece[k + 1] =
          shape.derivative(shape.position(origin), k) / factorials[k] / Math.pow(width, k);
    }
    return piece;
  }

  /** As {@link Shape.Log#at}. A refused value never reaches ln, at which a database would fail. */
  private static Expression logarithm(Expression x, Shape.Log log) {
    Expression argument;
    if (log.floored()) {
      double[][] pieces = {{0, log.floor() + log.shift()}, {0, log.shift(), 1}};
      argument = new Expression.Pieces(x, new double[] {log.floor()}, pieces);
    } else if (log.shift() > 0) {
      argument =
          new Expression.Choice(isNegative(x), new double[] {0}, List.of(x.plus(log.shift())));
    } else {
      argument = new Expression.Choice(isNegative(x.times(-1)), new double[] {1}, List.of(x));
    }
    return new Expression.Operation(Expression.Operator.LOG, List.of(argument));
  }

  /** 1 or 0. */
  private static Expression isNegative(Expression x) {
    return new Expression.Pieces(x, new double[] {0}, new double[][] {{0, 1}, {0, 0}});
  }

  /** Missing where any covariate is. */
  Expression usable() {
    return Expression.sum(List.copyOf(parts.values()));
  }

  private Expression centred(Term term, double centre) {
    return Expression.product(term.parts().stream().map(parts::get).toArray(Expression[]::new))
        .plus(-centre);
  }

  List<Effect> linear(List<Coefficient> coefficients) {
    return coefficients.stream()
        .collect(
            Collectors.groupingBy(
                each -> each.term().parts().stream().map(Term.Part::column).toList(),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .stream()
        .map(terms -> new Effect(terms.get(0).term().effect(), ofOneEffect(terms)))
        .toList();
  }

  private Expression ofOneEffect(List<Coefficient> terms) {
    List<Term.Part> first = terms.get(0).term().parts();
    if (first.size() > 1 || first.get(0).level() == null || model.imputation() != null) {
      return Expression.sum(
          terms.stream()
              .map(each -> centred(each.term(), each.centre()).times(each.estimate()))
              .toList());
    }
    Variable variable = variable(first.get(0).column());
    double[] values =
        variable.levels().stream().mapToDouble(level -> atLevel(terms, level)).toArray();
    return program.define(new Expression.Lookup(variable, values));
  }

  /** What the terms of a category add at one of its levels. */
  private static double atLevel(List<Coefficient> terms, String level) {
    double[] shares = new double[terms.size()];
    for (int j = 0; j < shares.length; j++) {
      Coefficient each = terms.get(j);
      double indicator = level.equals(each.term().parts().get(0).level()) ? 1 : 0;
      shares[j] = each.estimate() * (indicator - each.centre());
    }
    return Arrays.stream(shares).sum();
  }

  List<Effect> curves() {
    List<Expression> inputs =
        model.margins().stream()
            .map(margin -> Objects.requireNonNull(parts.get(new Term.Part(margin.column(), null))))
            .toList();
    if (model.hazard() instanceof AdditiveHazard additive && additive.effects() != null) {
      return varying(additive.effects(), inputs.get(0));
    }
    return model
        .smooth()
        .map(
            smooth ->
                IntStream.range(0, smooth.slopes().length)
                    .mapToObj(e -> smooth(smooth, e, inputs))
                    .toList())
        .orElse(List.of());
  }

  private List<Effect> varying(VaryingEffects effects, Expression exposure) {
    Margin margin = effects.splines().margin();
    Function<double[], Expression> curve =
        coefficients ->
            CubicPieces.of(
                exposure,
                margin,
                at -> Vectors.dot(coefficients, effects.splines().at(at)),
                1e-10 * Vectors.maxAbs(coefficients));
    return Stream.concat(
            Stream.of(new Effect(margin.column(), curve.apply(effects.own()))),
            effects.terms().stream()
                .map(
                    each ->
                        new Effect(
                            each.term().name() + " by " + margin.column(),
                            Expression.product(
                                centred(each.term(), each.centre()),
                                curve.apply(each.coefficients())))))
        .toList();
  }

  private static Effect smooth(SmoothFunction whole, int e, List<Expression> inputs) {
    AnovaBasis basis = whole.basis();
    AnovaBasis.Effect effect = basis.effects().get(e);
    SmoothFunction part = whole.effect(e);
    int first = effect.first();
    DoubleBinaryOperator function =
        (x, y) -> part.at(Vectors.of(inputs.size(), m -> m == first ? x : y));
    return new Effect(
        basis.name(e),
        effect.interaction()
            ? new Surface(function, grid(basis, first), grid(basis, effect.second()), TOLERANCE)
                .expression(
                    inputs.get(first),
                    basis.margins().get(first),
                    inputs.get(effect.second()),
                    basis.margins().get(effect.second()),
                    TOLERANCE)
            : CubicPieces.of(
                inputs.get(first),
                basis.margins().get(first),
                x -> function.applyAsDouble(x, x),
                TOLERANCE));
  }

  /** Between the knots, all over the range, and far outside it. */
  private static double[] grid(AnovaBasis basis, int m) {
    Margin margin = basis.margins().get(m);
    double[] knots = Arrays.stream(basis.knots()[m]).sorted().distinct().toArray();
    return Stream.of(
            Vectors.of(knots.length - 1, k -> (knots[k] + knots[k + 1]) / 2),
            Vectors.grid(0, 1, 65),
            new double[] {-2, 3})
        .flatMapToDouble(Arrays::stream)
        .map(share -> margin.min() + share * (margin.max() - margin.min()))
        .toArray();
  }
}
