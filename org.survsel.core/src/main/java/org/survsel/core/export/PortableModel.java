package org.survsel.core.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.survsel.core.formula.Term;
import org.survsel.core.formula.Variable;
import org.survsel.core.message.Require;
import org.survsel.core.model.AdditiveHazard;
import org.survsel.core.model.CauseSpecificHazard;
import org.survsel.core.model.CauseSteps;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.CoxHazard;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.FrailtyHazard;
import org.survsel.core.model.Hazard;
import org.survsel.core.model.ParametricHazard;
import org.survsel.core.model.RisingHazard;
import org.survsel.core.model.SubdistributionHazard;
import org.survsel.core.numeric.Vectors;

/** A model's predictions as expressions, which hold its baseline at the times asked for alone. */
final class PortableModel {
  /** A predicted quantity at one time. */
  record Output(String quantity, double time, Expression value) {}

  /** For one stratum, a quantity at a time within its follow-up. */
  private interface Curve {
    Expression at(int stratum, double time);
  }

  private final FittedModel model;
  private final Program program = new Program();
  private final PredictorExpressions effects;
  private final List<PredictorExpressions.Effect> factors = new ArrayList<>();
  private final double[] strataKeys;
  private final Expression stratum;
  private final @Nullable Expression logFrailty;
  private final Expression.Named linearPredictor;

  /** With {@code marginal} a frailty model leaves its clusters out. */
  PortableModel(FittedModel model, boolean marginal) {
    this(model, marginal, true);
  }

  /** Without {@code fills} it is for complete rows alone. */
  PortableModel(FittedModel model, boolean marginal, boolean fills) {
    this.model = model;
    effects = new PredictorExpressions(model, program, fills);
    strataKeys = new double[model.baselines().size()];
    stratum = program.define(keyOfStratum());
    factors.addAll(
        effects.linear(model.selected().stream().filter(each -> !each.term().isLater()).toList()));
    factors.addAll(effects.curves());
    String offset = model.roles().offset();
    if (offset != null) {
      factors.add(new PredictorExpressions.Effect(offset, new Expression.Input(offset)));
    }
    if (model.hazard() instanceof FrailtyHazard frailty && !marginal) {
      Expression known =
          program.define(new Expression.Lookup(frailty.clusters(), frailty.logFrailty()));
      logFrailty = known;
      factors.add(
          new PredictorExpressions.Effect(
              frailty.clusters().column(),
              new Expression.Fallback(known, known, Expression.of(0))));
    } else {
      logFrailty = null;
    }
    factors.replaceAll(
        factor -> new PredictorExpressions.Effect(factor.name(), program.define(factor.value())));
    Expression sum = total(factors);
    linearPredictor =
        program.define(
            model.hazard() instanceof CauseSpecificHazard ? sum.given(effects.usable()) : sum);
  }

  Program program() {
    return program;
  }

  Expression.Named linearPredictor() {
    return linearPredictor;
  }

  /** They add to the linear predictor. */
  List<PredictorExpressions.Effect> factors() {
    return factors;
  }

  private static Expression total(List<PredictorExpressions.Effect> all) {
    return Expression.sum(all.stream().map(PredictorExpressions.Effect::value).toList());
  }

  /** A number whose digits are the positions of the levels. */
  private Expression keyOfStratum() {
    List<Expression> digits = new ArrayList<>();
    double place = 1;
    for (Variable variable : model.strata().variables()) {
      double unit = place;
      for (int s = 0; s < strataKeys.length; s++) {
        strataKeys[s] +=
            unit
                * variable
                    .levels()
                    .indexOf(model.strata().combinations().get(s).get(digits.size()));
      }
      digits.add(
          new Expression.Lookup(
              variable, Vectors.of(variable.levels().size(), level -> unit * level)));
      place *= variable.levels().size();
    }
    Require.that(place < 0x1p53, "The model has too many strata columns to be exported.");
    return Expression.sum(digits);
  }

  /** Survival, the risk of the event of interest, or both, as the Predictor gives them. */
  List<Output> outputs(double[] times) {
    double last = Arrays.stream(times).max().orElse(0);
    Map<String, Curve> curves =
        model
            .hazard()
            .match(
                new Hazard.Cases<Map<String, Curve>>() {
                  @Override
                  public Map<String, Curve> of(CoxHazard hazard) {
                    return Map.of("survival", survival(proportional()));
                  }

                  @Override
                  public Map<String, Curve> of(FrailtyHazard hazard) {
                    return Map.of("survival", survival(frail(hazard.variance())));
                  }

                  @Override
                  public Map<String, Curve> of(AdditiveHazard hazard) {
                    return Map.of("survival", survival(additive(hazard)));
                  }

                  @Override
                  public Map<String, Curve> of(CauseSpecificHazard hazard) {
                    return competing(hazard, last);
                  }

                  @Override
                  public Map<String, Curve> of(SubdistributionHazard hazard) {
                    Curve free = survival(proportional());
                    return Map.of("risk", (s, time) -> free.at(s, time).times(-1).plus(1));
                  }

                  @Override
                  public Map<String, Curve> of(ParametricHazard hazard) {
                    return Map.of(
                        "survival",
                        (s, time) ->
                            FamilySurvival.of(
                                hazard.distribution(),
                                hazard.strata().get(s).parameters(),
                                linearPredictor,
                                time,
                                program));
                  }
                });
    return curves.entrySet().stream()
        .flatMap(
            curve ->
                Arrays.stream(times)
                    .mapToObj(
                        time ->
                            new Output(curve.getKey(), time, byStratum(curve.getValue(), time))))
        .toList();
  }

  private Expression byStratum(Curve curve, double time) {
    List<Expression> values =
        IntStream.range(0, strataKeys.length)
            .mapToObj(
                s ->
                    time > model.baselines().get(s).endOfFollowUp() && !model.extrapolates()
                        ? Expression.of(Double.NaN)
                        : curve.at(s, time))
            .toList();
    return (model.strata().variables().isEmpty()
            ? values.get(0)
            : new Expression.Choice(stratum, strataKeys, values))
        .given(linearPredictor);
  }

  private static Curve survival(Curve hazard) {
    return (s, time) -> hazard.at(s, time).times(-1).exp();
  }

  private int steps(int s, double time) {
    return Vectors.countAtMost(model.baselines().get(s).times(), time);
  }

  /** The linear predictor in each period. */
  private List<Expression> predictors() {
    Function<Term.Period, Expression> own =
        period ->
            total(
                effects.linear(
                    model.selected().stream()
                        .filter(each -> period.equals(each.term().period()))
                        .toList()));
    return model.periods().stream()
        .<Expression>map(
            period ->
                period.from() == 0
                    ? linearPredictor
                    : program.define(
                        Expression.sum(
                            linearPredictor,
                            own.apply(period),
                            own.apply(model.periods().get(0)).times(-1))))
        .toList();
  }

  /** The cumulative hazard: each period's part of the baseline times its own ratio. */
  private Curve proportional() {
    List<Term.Period> periods = model.periods();
    List<Expression> predictors = predictors();
    return (s, time) -> {
      List<Expression> parts = new ArrayList<>();
      for (int p = 0, from = 0; p < periods.size(); p++) {
        int to = steps(s, Math.min(time, periods.get(p).to()));
        double rise = model.baselines().get(s).logRise(from, to);
        if (rise > Double.NEGATIVE_INFINITY) {
          parts.add(predictors.get(p).plus(rise).exp());
        }
        from = to;
      }
      return Expression.sum(parts);
    };
  }

  private Curve frail(double variance) {
    Curve conditional = proportional();
    return variance == 0
        ? conditional
        : (s, time) -> {
          Expression hazard = program.define(conditional.at(s, time));
          Expression marginal =
              new Expression.Operation(Expression.Operator.LOG1P, List.of(hazard.times(variance)))
                  .times(1 / variance);
          return logFrailty == null
              ? marginal
              : new Expression.Fallback(logFrailty, hazard, marginal);
        };
  }

  /**
   * In each period the highest of the lines hazard + time x over the hull's corners, and then the
   * highest of those.
   */
  private Curve additive(AdditiveHazard hazard) {
    List<Term.Period> periods = model.periods();
    List<Expression> predictors = predictors();
    return (s, time) -> {
      RisingHazard rising =
          new RisingHazard(hazard.baselines().get(s), hazard.drifts()[s], periods);
      Expression highest = highest(predictors.get(0), rising.hull(0, steps(s, time)));
      List<Expression> earlier = new ArrayList<>();
      for (int p = 1; p < periods.size(); p++) {
        earlier.add(
            predictors.get(p - 1).times(periods.get(p - 1).to() - periods.get(p - 1).from()));
        List<RisingHazard.Corner> hull = rising.hull(p, steps(s, time));
        if (!hull.isEmpty()) {
          Expression gain =
              program.define(
                  Expression.sum(
                      Expression.sum(earlier),
                      highest(predictors.get(p), hull),
                      highest.times(-1)));
          highest =
              program.define(
                  Expression.sum(
                      highest,
                      new Expression.Pieces(
                          gain, new double[] {0}, new double[][] {{0, 0}, {0, 0, 1}})));
        }
      }
      return highest;
    };
  }

  private static Expression highest(Expression x, List<RisingHazard.Corner> hull) {
    // Events at time 0 put a corner right above the origin.
    List<RisingHazard.Corner> corners =
        hull.subList(hull.size() > 1 && hull.get(1).time() == 0 ? 1 : 0, hull.size());
    return new Expression.Pieces(
        x,
        Vectors.of(
            corners.size() - 1,
            k ->
                (corners.get(k).hazard() - corners.get(k + 1).hazard())
                    / (corners.get(k + 1).time() - corners.get(k).time())),
        corners.stream()
            .map(corner -> new double[] {0, corner.hazard(), corner.time()})
            .toArray(double[][]::new));
  }

  /** The hazard ratio of each cause in each period. */
  private List<Expression> ratios(CauseSpecificHazard hazard) {
    String offsetColumn = model.roles().offset();
    Expression offset =
        offsetColumn == null
            ? Expression.of(0)
            : program.define(new Expression.Input(offsetColumn));
    List<Expression> ratios = new ArrayList<>();
    for (Expression predictor : predictors()) {
      ratios.add(program.define(predictor.exp()));
    }
    for (CauseSpecificHazard.Cause cause : hazard.others()) {
      for (Term.Period period : model.periods()) {
        List<Coefficient> own =
            cause.coefficients().stream().filter(each -> each.holdsIn(period)).toList();
        Expression predictor = program.define(Expression.sum(offset, total(effects.linear(own))));
        ratios.add(program.define(predictor.exp()));
      }
    }
    return ratios;
  }

  /** Each cause in each period has a ratio, and a column of steps that is 0 outside the period. */
  private Map<String, Curve> competing(CauseSpecificHazard hazard, double last) {
    List<Term.Period> periods = model.periods();
    int count = periods.size();
    List<Expression> ratios = ratios(hazard);
    int first = program.tables().size();
    List<CauseSteps> strata =
        IntStream.range(0, strataKeys.length).mapToObj(s -> hazard.steps(s, periods)).toList();
    for (CauseSteps all : strata) {
      program
          .tables()
          .add(
              IntStream.range(0, Vectors.countAtMost(all.times(), last))
                  .mapToObj(
                      k ->
                          Vectors.of(
                              ratios.size(),
                              c -> c % count == all.period()[k] ? all.steps()[c / count][k] : 0))
                  .toArray(double[][]::new));
    }
    Map<String, Curve> curves = new LinkedHashMap<>();
    for (String quantity : List.of("survival", "risk")) {
      boolean survival = quantity.equals("survival");
      curves.put(
          quantity,
          (s, time) -> {
            int steps = Vectors.countAtMost(strata.get(s).times(), time);
            return steps == 0
                ? Expression.of(survival ? 1 : 0)
                : new Expression.Incidence(first + s, steps, ratios, count, survival);
          });
    }
    return curves;
  }
}
