package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.PeriodTests;
import org.survsel.core.inference.Pooled;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/**
 * Intervals and tests for a selection's candidates, which hold whatever was selected.
 *
 * @param method full or split
 * @param tests the number of them that the p-values are adjusted for
 */
public record Inference(InferenceRule method, int tests, List<Entry> entries) {
  /** From here on the full model's Wald intervals hold their level. */
  private static final int EVENTS_PER_TERM = 20;

  /** With more candidates, only the selected ones get a row. */
  private static final int MOST_CANDIDATES = 2000;

  /**
   * A term on the data's scale or, without an estimate, the joint test of a category's terms.
   *
   * @param degrees the number of terms that are tested
   */
  public record Entry(
      String term,
      double estimate,
      double stdError,
      Estimates.Interval interval,
      double adjusted,
      boolean selected,
      int degrees,
      double missingInformation) {
    Entry adjustedTo(double p) {
      return new Entry(
          term, estimate, stdError, interval, p, selected, degrees, missingInformation);
    }

    static Entry ofTest(String name, double p, boolean selected, int degrees) {
      double none = Double.NaN;
      return new Entry(
          name, none, none, new Estimates.Interval(none, none, p), none, selected, degrees, none);
    }
  }

  public static Inference of(
      Candidates candidates, InferenceRule rule, FittedModel model, Task task) {
    Design design = candidates.design();
    boolean plenty =
        candidates.events() >= (double) EVENTS_PER_TERM * candidates.estimable().length;
    InferenceRule method =
        rule != InferenceRule.AUTO ? rule : (plenty ? InferenceRule.FULL : InferenceRule.SPLIT);
    IntPredicate selected = term -> model.coefficients().get(term).selected();
    List<int[]> all = design.byEffect(candidates.estimable());
    boolean every = candidates.estimable().length <= MOST_CANDIDATES;
    List<int[]> effects =
        all.stream().filter(effect -> every || Arrays.stream(effect).anyMatch(selected)).toList();
    List<List<EffectEstimate>> found;
    try {
      found =
          method == InferenceRule.FULL
              ? full(candidates, effects, task)
              : Splitting.of(candidates, effects, task);
    } catch (InputException e) {
      if (rule != InferenceRule.AUTO) {
        throw e;
      }
      task.warnings().add(e.reason().after("The inference table has no intervals. "));
      found = List.of(effects.stream().map(EffectEstimate::unknown).toList());
    }
    if (method == InferenceRule.FULL && !plenty) {
      task.warnings()
          .add(
              "With fewer than "
                  + EVENTS_PER_TERM
                  + " events for each term, the full model's intervals may cover less often than"
                  + " they say.",
              "Splitting needs fewer.",
              Setting.INFERENCE);
    }
    Map<String, List<Entry>> byName = new HashMap<>();
    for (int e = 0; e < effects.size(); e++) {
      int effect = e;
      List<EffectEstimate> each = found.stream().map(imputation -> imputation.get(effect)).toList();
      addEntries(candidates, each, model, byName);
    }
    int tests =
        candidates.estimable().length
            + (int) all.stream().filter(effect -> effect.length > 1).count()
            + design.formula().periods().columns().size();
    List<Entry> entries = new ArrayList<>();
    for (Term term : design.terms()) {
      entries.addAll(
          byName.getOrDefault(
              term.name(),
              every ? List.of(Entry.ofTest(term.name(), Double.NaN, false, 1)) : List.of()));
    }
    return new Inference(method, tests, adjusted(entries, tests));
  }

  private static List<List<EffectEstimate>> full(
      Candidates candidates, List<int[]> effects, Task task) {
    Require.that(
        candidates.estimable().length < candidates.loss().eventsSeen(),
        "There are too few events for a full model of "
            + Wording.count(candidates.estimable().length, "term")
            + ".",
        "Choose splitting, or turn the inference off.",
        Setting.INFERENCE);
    task.report(0, "Fitting the full model");
    return candidates.objectives().all().stream()
        .map(
            each ->
                Refit.of(each, candidates.estimable(), candidates.estimable(), task.workers())
                    .estimates())
        .map(model -> effects.stream().map(effect -> EffectEstimate.of(effect, model)).toList())
        .toList();
  }

  /** A joint test goes with the last of its terms. */
  private static void addEntries(
      Candidates candidates,
      List<EffectEstimate> each,
      FittedModel model,
      Map<String, List<Entry>> byName) {
    Design design = candidates.design();
    int[] terms = each.get(0).terms();
    Pooled pooled =
        Pooled.of(
            each.stream().map(EffectEstimate::beta).toList(),
            each.stream().map(EffectEstimate::covariance).toList(),
            candidates.events() - model.selected().size());
    double level = model.provenance().level();
    for (int j = 0; j < terms.length; j++) {
      Term term = design.terms().get(terms[j]);
      double unit =
          candidates.objectives().first().unit() / design.scalings().get(terms[j]).scale();
      Estimates.Interval interval = pooled.interval(j, level);
      List<Entry> entries =
          new ArrayList<>(
              List.of(
                  new Entry(
                      term.name(),
                      unit * pooled.mean()[j],
                      unit * pooled.stdError(j),
                      new Estimates.Interval(
                          unit * interval.lower(), unit * interval.upper(), interval.pValue()),
                      Double.NaN,
                      model.coefficients().get(terms[j]).selected(),
                      1,
                      pooled.missingInformation(j))));
      if (j > 0 && j == terms.length - 1) {
        boolean selected =
            Arrays.stream(terms).anyMatch(other -> model.coefficients().get(other).selected());
        entries.add(
            Entry.ofTest(
                term.effect(), pooled.test(term.effect()).pValue(), selected, terms.length));
        boolean changes =
            Arrays.stream(terms)
                    .mapToDouble(other -> model.coefficients().get(other).estimate())
                    .distinct()
                    .count()
                > Arrays.stream(terms)
                    .filter(other -> !design.terms().get(other).isLater())
                    .count();
        for (ChiSquare test :
            PeriodTests.of(Arrays.stream(terms).mapToObj(design.terms()::get).toList(), pooled)) {
          entries.add(
              Entry.ofTest(
                  test.name() + "@change", test.pValue(), changes, test.degreesOfFreedom()));
        }
      }
      byName.put(term.name(), entries);
    }
  }

  /** Holm's. Tests without a row count as if their p-values were the largest, which is safe. */
  private static List<Entry> adjusted(List<Entry> entries, int tests) {
    int[] known =
        Vectors.where(entries.size(), k -> !Double.isNaN(entries.get(k).interval().pValue()));
    double[] p =
        Arrays.stream(known).mapToDouble(k -> entries.get(k).interval().pValue()).toArray();
    List<Entry> adjusted = new ArrayList<>(entries);
    double highest = 0;
    int left = tests;
    for (int k : IndexSort.order(p)) {
      highest = Math.min(1, Math.max(highest, left-- * p[k]));
      adjusted.set(known[k], entries.get(known[k]).adjustedTo(highest));
    }
    return adjusted;
  }
}
