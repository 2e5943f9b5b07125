package org.survsel.core.cox;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.survsel.core.coding.Design;
import org.survsel.core.coding.Scaling;
import org.survsel.core.fitting.CauseFit;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Holm;
import org.survsel.core.inference.Imputations;
import org.survsel.core.inference.Pooled;
import org.survsel.core.likelihood.RiskSets;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.Frailties;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.penalty.Aliasing;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.Features;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Row;
import org.survsel.core.table.Setting;

/**
 * The test of proportional hazards for any model of hazard ratios, by Cox's regression on the terms
 * that it has selected.
 */
public final class Proportionality {
  private static final double SIGNIFICANT = 0.05;

  /**
   * The tests are liberal with many terms, and both kinds can raise an alarm. These levels keep
   * false ones near 5%.
   */
  private static final double SIGNIFICANT_ALONE = 0.025;

  private static final double SIGNIFICANT_TOGETHER = 0.01;

  private static final int MOST_TERMS = 200;
  private static final int EVENTS_PER_TERM = 3;
  private static final String PREDICTOR = "linear predictor";

  private Proportionality() {}

  /**
   * Of each selected covariate and interaction, and last of all. Empty for other kinds of effect,
   * and without exact times.
   */
  public static List<ChiSquare> of(CauseFit fit, Task task) {
    FittedModel model = fit.model();
    if (!model.scale().multiplicative()
        || model.scale().accelerates()
        || fit.designs().first().outcome().hasIntervals()) {
      return List.of();
    }
    return fit.proportionality().apply(task).orElseGet(() -> refitted(model, fit.designs(), task));
  }

  private static List<ChiSquare> refitted(
      FittedModel model, Imputations<Design> designs, Task task) {
    task.report(0, "Testing proportional hazards");
    TieMethod ties = Objects.requireNonNullElse(model.provenance().ties(), TieMethod.EFRON);
    Imputations<List<ChiSquare>> each =
        designs.map(design -> tests(tested(model, design), ties, task.workers()));
    boolean alike = each.all().stream().allMatch(tests -> tests.size() == each.first().size());
    return alike ? each.byPosition(tests -> tests, Pooled::test) : List.of();
  }

  /** Of all terms of a design; empty if they cannot be fitted. */
  public static List<ChiSquare> tests(Design design, TieMethod ties, Workers workers) {
    int[] terms = Aliasing.notConstant(design);
    if (terms.length == 0) {
      return List.of();
    }
    design.requireRoomFor(terms.length);
    try {
      UnpenalizedFit fit =
          UnpenalizedFit.of(
              design, new RiskSets(design.outcome(), ties), terms, false, workers, Progress.NONE);
      return ProportionalHazardsTests.of(design, fit.terms(), fit.state(), workers).tests();
    } catch (InputException collinear) {
      return List.of();
    }
  }

  /**
   * The selected terms and each smooth function, or their sum if they are too many to refit.
   * Frailties are an offset, as in cox.zph.
   */
  private static Design tested(FittedModel model, Design all) {
    Set<Term> selected =
        model.selected().stream().map(Coefficient::term).collect(Collectors.toSet());
    Design design = all.only(selected::contains);
    Sample sample = design.sample();
    int n = sample.rows().length;
    if (selected.size() > Math.min(MOST_TERMS, sample.outcome().eventsSeen() / EVENTS_PER_TERM)) {
      double[] beta =
          Vectors.product(
              model.selected().stream().mapToDouble(Coefficient::estimate).toArray(),
              design.scalings().stream().mapToDouble(Scaling::scale).toArray());
      design =
          design
              .only(term -> false)
              .withFurther(PREDICTOR, Matrices.combine(new double[n], design.columns(), beta));
    }
    SmoothFunction smooth = model.smooth().orElse(null);
    if (smooth != null) {
      double[][] values =
          model.roles().smooth().stream().map(sample::numbers).toArray(double[][]::new);
      for (int e = 0; e < smooth.slopes().length; e++) {
        SmoothFunction effect = smooth.effect(e);
        design =
            design.withFurther(
                smooth.basis().name(e), Vectors.of(n, i -> effect.at(Features.point(values, i))));
      }
    }
    Frailties frailties = model.hazard().frailties().orElse(null);
    if (frailties == null) {
      return design;
    }
    ToDoubleFunction<Row> logFrailty = frailties.reader(sample.table().schema(), model.roles());
    Outcome outcome = sample.outcome();
    return design.withOffset(
        Vectors.of(n, i -> logFrailty.applyAsDouble(sample.table().row(sample.rows()[i]))),
        outcome.study().withinClusters(outcome.event()));
  }

  /**
   * The columns decide by Holm's method, so that their number raises no false alarm. {@code
   * changing} are those that have periods already.
   */
  public static Optional<Message> warning(List<ChiSquare> tests, List<String> changing) {
    if (tests.isEmpty()) {
      return Optional.empty();
    }
    List<ChiSquare> columns = tests.subList(0, tests.size() - 1);
    double[] adjusted =
        Holm.adjusted(columns.stream().mapToDouble(ChiSquare::pValue).toArray(), columns.size());
    if (!(tests.get(columns.size()).pValue() < SIGNIFICANT_TOGETHER)
        && Arrays.stream(adjusted).noneMatch(p -> p < SIGNIFICANT_ALONE)) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    for (int k :
        IndexSort.order(
            Vectors.of(
                adjusted.length, c -> Double.isNaN(adjusted[c]) ? 1 : columns.get(c).pValue()))) {
      if (adjusted[k] < SIGNIFICANT && !columns.get(k).name().equals(PREDICTOR)) {
        names.add(columns.get(k).name());
      }
    }
    if (!names.isEmpty() && changing.containsAll(names)) {
      return Optional.of(
          Message.of(
                  "Hazards do not seem to be proportional within the periods of "
                      + Wording.names(names)
                      + ", so each hazard ratio is an average over its period.")
              .about(names)
              .mendedBy("Give more or earlier breaks.", Setting.BREAKS));
    }
    return Optional.of(
        Message.of(
                "Hazards do not seem to be proportional for "
                    + (names.isEmpty() ? "the columns taken together" : Wording.names(names))
                    + ", so a hazard ratio is an average over time.")
            .about(names)
            .mendedBy(
                "Let such an effect change with time, or use the column as strata.",
                Setting.TIME_VARYING,
                Setting.STRATA));
  }
}
