package org.survsel.core.empirical;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.survsel.core.coding.Design;
import org.survsel.core.cox.Proportionality;
import org.survsel.core.cox.UnpenalizedFit;
import org.survsel.core.findings.ComparedValues;
import org.survsel.core.findings.Evidence;
import org.survsel.core.findings.Findings;
import org.survsel.core.findings.FindingsRule;
import org.survsel.core.formula.Formula;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.CoefficientList;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.intake.Cohort;
import org.survsel.core.likelihood.TieMethod;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.Contrast;
import org.survsel.core.model.EffectScale;
import org.survsel.core.model.FitStatistics;
import org.survsel.core.numeric.Matrices;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.recipe.Reporting;
import org.survsel.core.sample.Outcome;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.Shaping;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;
import org.survsel.core.table.Table;

/** Empirical likelihood for the partially linear Cox model (Tang, Li and Lian 2013). */
public record IntervalEstimation(
    Formula formula, TieMethod ties, double level, IntervalPlan plan, Reporting reporting) {
  private static final int PROFILE_VECTORS = 10;
  private static final int CURVE_POINTS = 15;
  private static final int REGION_RAYS = 48;

  /** The splines and, for each thread, the points of a profile and a resample's columns. */
  private double workingVectors(Design design, Workers workers) {
    double splines = plan.basisSize() * formula.roles().smooth().size();
    return splines + workers.threads() * (design.terms().size() + splines + PROFILE_VECTORS);
  }

  private Formula keepingTerms() {
    return formula.keeping(plan.terms()).keeping(plan.region());
  }

  public IntervalFit fit(Table table, Task task) {
    Workers workers = task.workers();
    Progress progress = task.progress();
    Warnings warnings = task.warnings();
    progress.report(0, "Fitting");
    Cohort cohort = Cohort.of(table, keepingTerms(), Sample.Pieces.KEPT, false, task);
    Design design =
        Design.of(
            cohort,
            Shaping.of(cohort, List.of(), task.workers()).fixed(),
            UnpenalizedFit::admit,
            task);
    requireOneRowForEachSubject(design.outcome());
    design.requireRoomFor(workingVectors(design, workers));
    PartiallyLinearFit fit = PartiallyLinearFit.of(design, ties, plan.basisSize(), workers);
    int[] all = IntStream.range(0, fit.terms().length).toArray();
    List<Coefficient> wald = wald(design, fit, warnings);
    double[] scale =
        Arrays.stream(fit.terms()).mapToDouble(j -> design.scalings().get(j).scale()).toArray();
    int[] wanted =
        plan.terms().isEmpty() ? all : IntervalPlan.positions(plan.terms(), design, fit.terms());
    int[] pair = pair(design, fit);
    Function<int[], Profile> profile =
        tested -> new Profile(fit, tested, plan.efficient(), workers);
    List<Profile> profiles =
        Stream.concat(
                Arrays.stream(wanted).mapToObj(k -> new int[] {k}),
                Stream.of(pair).filter(both -> both.length > 0))
            .map(profile)
            .toList();
    IntervalPlan.CutOff cutOff = plan.cutOffFor(fit, level);
    int resamples = cutOff == IntervalPlan.CutOff.CHISQ ? 0 : plan.resamples();
    double share = resamples == 0 ? 0.05 : 0.8;
    List<double[]> resampled =
        new Bootstrap(fit, ties)
            .roots(profiles, resamples, plan.seed(), workers, progress.part(0.05, share));
    Runnable done = progress.part(share, 0.95).counter(wanted.length, "Profiling the coefficients");
    List<IntervalFit.Interval> intervals =
        workers.map(
            wanted.length,
            k -> {
              IntervalFit.Interval interval =
                  interval(
                      profiles.get(k),
                      wald.get(fit.terms()[wanted[k]]),
                      scale[wanted[k]],
                      new NullDistribution(
                          1, resampled.get(k), cutOff == IntervalPlan.CutOff.TAILS));
              done.run();
              return interval;
            });
    warnOfLimits(intervals, warnings);
    progress.report(0.95, "Tracing the region");
    List<IntervalFit.Vertex> region =
        pair.length == 0
            ? List.of()
            : region(
                profiles.get(wanted.length),
                Vectors.select(scale, pair),
                new NullDistribution(2, resampled.get(wanted.length), false),
                warnings);
    double statistic =
        profile.apply(all).statistic(Vectors.product(hypothesis(design, fit), scale));
    return new IntervalFit(
        statistics(design, fit, workers),
        design.sample().events(),
        formula.referenceLevels(design.variables()),
        level,
        Wording.word(cutOff),
        intervals,
        design.termNames(Arrays.stream(pair).map(k -> fit.terms()[k]).toArray()),
        region,
        new IntervalFit.WholeTest(statistic, all.length),
        findings(design, fit, wald, intervals, task));
  }

  /**
   * Of the columns that have an interval. Several terms together have none, since the intervals are
   * not normal ones.
   */
  private Findings findings(
      Design design,
      PartiallyLinearFit fit,
      List<Coefficient> wald,
      List<IntervalFit.Interval> intervals,
      Task task) {
    Map<Term, Contrast> singles = new HashMap<>();
    for (IntervalFit.Interval each : intervals) {
      if (!CoefficientList.mayBeInfinite(each.wald())) {
        // A resampled p-value can equal the level, where the test rejects and the interval excludes
        // 0.
        boolean onTheLevel =
            Math.abs(each.pValue() - (1 - level)) < 1e-12 && (each.lower() > 0 || each.upper() < 0);
        double p = onTheLevel ? each.pValue() - 2e-12 : each.pValue();
        singles.put(
            each.wald().term(),
            new Contrast(each.wald().estimate(), each.lower(), each.upper(), p));
      }
    }
    JointEstimate estimates = JointEstimate.ofSingleTerms(singles);
    int linear = fit.terms().length;
    double[] ofSplines = Vectors.of(fit.columns().length, j -> j < linear ? 0 : fit.state().x()[j]);
    double[] curves =
        Matrices.combine(new double[design.outcome().rows()], fit.columns(), ofSplines);
    List<ChiSquare> proportionality =
        Proportionality.tests(
            design.withOffset(curves, design.outcome().study()), ties, task.workers());
    Proportionality.warning(proportionality, List.of())
        .ifPresent(
            found ->
                task.warnings()
                    .add(found.mendedBy("Use such a column as strata.", Setting.STRATA)));
    Set<String> wanted =
        intervals.stream().map(each -> each.wald().term().effect()).collect(Collectors.toSet());
    Evidence evidence =
        new Evidence(
            "",
            design.formula(),
            EffectScale.HAZARD_RATIO,
            level,
            Findings.Basis.MODEL,
            wald,
            name -> estimates,
            Map.of(),
            SmoothContrasts.NONE,
            Map.of(),
            List.of(),
            proportionality,
            new double[0],
            0);
    ComparedValues values =
        new ComparedValues(
            design.sample(), design.formula(), design.variables(), reporting.steps());
    return FindingsRule.of(evidence, values, List.of(), task.workers())
        .only(column -> plan.terms().isEmpty() || wanted.contains(column));
  }

  private static void warnOfLimits(List<IntervalFit.Interval> intervals, Warnings warnings) {
    List<String> unbounded =
        named(intervals, each -> Double.isInfinite(each.upper() - each.lower()));
    if (!unbounded.isEmpty()) {
      warnings.add(
          "The interval is unbounded for "
              + Wording.names(unbounded)
              + ": the data rule out no value on that side.");
    }
    List<String> biased =
        named(
            intervals,
            each -> each.wald().estimate() < each.lower() || each.wald().estimate() > each.upper());
    if (!biased.isEmpty()) {
      warnings.add(
          "The estimate lies outside its interval for "
              + Wording.names(biased)
              + ": with so few events for each term, estimates are that far from the truth to one"
              + " side. Trust the interval, and use fewer terms if you can.");
    }
  }

  private static List<String> named(
      List<IntervalFit.Interval> intervals, Predicate<IntervalFit.Interval> test) {
    return intervals.stream().filter(test).map(each -> each.wald().term().name()).toList();
  }

  private void requireOneRowForEachSubject(Outcome outcome) {
    Require.that(
        outcome.study().subjects().count() == outcome.rows(),
        Wording.column(
                String.valueOf(formula.roles().id()),
                "gives some subjects several rows, and empirical likelihood needs one row for"
                    + " each.")
            .mendedBy("Use the Cox Learner, whose robust errors allow for them."));
  }

  private List<Coefficient> wald(Design design, PartiallyLinearFit fit, Warnings warnings) {
    int[] infinite = Vectors.where(fit.terms().length, fit.state()::diverges);
    List<Coefficient> wald =
        CoefficientList.of(
            design,
            new Estimates(
                fit.terms(), fit.terms(), fit.state().x(), fit.covariance(), infinite, null),
            level);
    CoefficientList.warn(wald, warnings);
    if (infinite.length == 0 && !fit.state().converged()) {
      warnings.add(
          "The fit has not converged: a part of a curve has no events. Use fewer basis functions.");
    }
    return wald;
  }

  private int[] pair(Design design, PartiallyLinearFit fit) {
    int[] pair = IntervalPlan.positions(plan.region(), design, fit.terms());
    if (!plan.region().isEmpty()
        && (pair.length != 2 || Arrays.stream(pair).anyMatch(fit.state()::diverges))) {
      throw new InputException(
          "A region needs exactly two terms with finite estimates, and "
              + Wording.names(plan.region())
              + " are not that.",
          "Name a level as in sex=m.");
    }
    return pair;
  }

  private double[] hypothesis(Design design, PartiallyLinearFit fit) {
    if (plan.hypothesis().length > 0 && plan.hypothesis().length != design.terms().size()) {
      throw new InputException(
          "The hypothesis has "
              + Wording.count(plan.hypothesis().length, "value")
              + ", and needs one for each of the "
              + design.terms().size()
              + " linear terms.");
    }
    return Vectors.select(Arrays.copyOf(plan.hypothesis(), design.terms().size()), fit.terms());
  }

  private static FitStatistics statistics(Design design, PartiallyLinearFit fit, Workers workers) {
    Outcome outcome = design.outcome();
    return FitStatistics.of(
        design.sample(),
        Matrices.combine(outcome.offset(), fit.columns(), fit.state().x()),
        -fit.state().point().value(),
        fit.sets().at(outcome.offset()).logLikelihood(),
        fit.state().converged(),
        workers);
  }

  private IntervalFit.Interval interval(
      Profile profile, Coefficient wald, double scale, NullDistribution nullDistribution) {
    double critical = nullDistribution.critical(level);
    double below = Math.pow(nullDistribution.reach(-1, level), 2);
    double above = Math.pow(nullDistribution.reach(1, level), 2);
    IntervalFit.CutOffs cutOffs =
        nullDistribution.tails()
            ? new IntervalFit.CutOffs(critical, below, above)
            : new IntervalFit.CutOffs(critical, critical, critical);
    if (Double.isNaN(wald.stdError()) || (Double.isInfinite(below) && Double.isInfinite(above))) {
      return new IntervalFit.Interval(
          wald,
          Double.NEGATIVE_INFINITY,
          Double.POSITIVE_INFINITY,
          Double.NaN,
          cutOffs,
          new double[2][0]);
    }
    double centre = profile.estimate()[0];
    double lower = ConfidenceSet.limit(profile, nullDistribution, -1, level);
    double upper = ConfidenceSet.limit(profile, nullDistribution, 1, level);
    double far = 6 * wald.stdError() * scale;
    double[] values =
        Vectors.grid(
            centre - Math.max(0, Math.min(far, 1.3 * (centre - lower))),
            centre + Math.max(0, Math.min(far, 1.3 * (upper - centre))),
            CURVE_POINTS);
    return new IntervalFit.Interval(
        wald,
        lower / scale,
        upper / scale,
        nullDistribution.pValue(NullDistribution.signedRoot(profile, 0)),
        cutOffs,
        new double[][] {
          Vectors.scaled(values, 1 / scale), Arrays.stream(values).map(profile::statistic).toArray()
        });
  }

  private List<IntervalFit.Vertex> region(
      Profile profile, double[] scale, NullDistribution nullDistribution, Warnings warnings) {
    ConfidenceSet set =
        new ConfidenceSet(profile, Math.min(Double.MAX_VALUE, nullDistribution.critical(level)));
    double[][] v = profile.covariance();
    // The columns of the Cholesky factor turn a circle into Wald's ellipse.
    double[][] root = {
      {Math.sqrt(v[0][0]), v[0][1] / Math.sqrt(v[0][0])},
      {0, Math.sqrt(Math.max(0, v[1][1] - v[0][1] * v[0][1] / v[0][0]))}
    };
    IntFunction<double[]> ray =
        k ->
            Matrices.times(
                root,
                new double[] {
                  Math.cos(2 * Math.PI * (k + 0.5) / REGION_RAYS),
                  Math.sin(2 * Math.PI * (k + 0.5) / REGION_RAYS)
                });
    List<double[]> edges = profile.workers().map(REGION_RAYS, k -> set.edge(ray.apply(k)));
    if (edges.stream().anyMatch(edge -> !Double.isFinite(edge[0] + edge[1]))) {
      warnings.add("The region is unbounded in some directions.");
    }
    double radius = Math.sqrt(-2 * Math.log(1 - level));
    return Stream.of("el", "wald")
        .flatMap(
            method ->
                IntStream.rangeClosed(0, REGION_RAYS)
                    .map(k -> k % REGION_RAYS)
                    .mapToObj(
                        k ->
                            method.equals("el")
                                ? edges.get(k)
                                : Vectors.plus(profile.estimate(), radius, ray.apply(k)))
                    .map(
                        point ->
                            new IntervalFit.Vertex(
                                method, point[0] / scale[0], point[1] / scale[1])))
        .toList();
  }
}
