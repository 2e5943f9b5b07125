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

  PredictorExpressions(FittedModel model, Program program) {
    this.model = model;
    this.program = program;
    model.variablesRead().forEach(variable -> variables.put(variable.column(), variable));
    List<Term.Part> all = Term.partsOf(model.termsRead());
    List<Expression> values = all.stream().map(this::read).toList();
    Imputation imputation = model.imputation();
    if (imputation != null) {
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
              return log == null
                  ? x
                  : program.define(
                      new Expression.Operation(
                          Expression.Operator.LOG,
                          List.of(
                              new Expression.Pieces(
                                  x,
                                  new double[] {log.floor()},
                                  new double[][] {
                                    {0, log.floor() + log.shift()}, {0, log.shift(), 1}
                                  }))));
            });
    if (shape.order() == 0) {
      return u;
    }
    double[] knots = shape.knots().stream().mapToDouble(Double::doubleValue).toArray();
    double width = knots[knots.length - 1] - knots[0];
    double[] factorials = {1, 1, 2, 6};
    return program.define(
        new Expression.Pieces(
            u,
            knots,
            IntStream.rangeClosed(0, knots.length)
                .mapToObj(
                    piece -> {
                      double origin = knots[Math.max(0, piece - 1)];
                      return Vectors.of(
                          piece == 0 || piece == knots.length ? 3 : 5,
                          k ->
                              k == 0
                                  ? origin
                                  : shape.derivative(shape.position(origin), k - 1)
                                      / factorials[k - 1]
                                      / Math.pow(width, k - 1));
                    })
                .toArray(double[][]::new)));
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
    return program.define(
        new Expression.Lookup(
            variable,
            variable.levels().stream()
                .mapToDouble(
                    level ->
                        terms.stream()
                            .mapToDouble(
                                each ->
                                    each.estimate()
                                        * ((level.equals(each.term().parts().get(0).level())
                                                ? 1
                                                : 0)
                                            - each.centre()))
                            .sum())
                .toArray()));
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
