package org.survsel.core.selection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.survsel.core.coding.Design;
import org.survsel.core.formula.Term;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.Estimates;
import org.survsel.core.inference.Holm;
import org.survsel.core.inference.ImputationsNeeded;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.inference.PeriodTests;
import org.survsel.core.inference.Pooled;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Wording;
import org.survsel.core.model.FittedModel;
import org.survsel.core.recipe.InferenceRule;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Setting;

/**
 * Intervals and tests for a selection's candidates, which hold whatever was selected.
 *
 * @param method full or split
 * @param effects by covariate or interaction; those of a covariate include its interactions
 */
public record Inference(
    InferenceRule method, List<Entry> entries, Map<String, JointEstimate> effects) {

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
    boolean plenty = candidates.haveEnoughEvents();
    InferenceRule method =
        rule != InferenceRule.AUTO ? rule : (plenty ? InferenceRule.FULL : InferenceRule.SPLIT);
    IntPredicate selected = term -> model.coefficients().get(term).selected();
    List<int[]> all = design.byEffect(candidates.estimable());
    boolean every = candidates.estimable().length <= MOST_CANDIDATES;
    List<int[]> effects =
        all.stream().filter(effect -> every || Arrays.stream(effect).anyMatch(selected)).toList();
    List<int[]> groups = new ArrayList<>(effects);
    groups.addAll(withInteractions(design, effects, all));
    List<List<EffectEstimate>> found;
    try {
      found =
          method == InferenceRule.FULL
              ? full(candidates, groups, task)
              : Splitting.of(candidates, groups, task);
    } catch (InputException e) {
      if (rule != InferenceRule.AUTO) {
        throw e;
      }
      task.warnings().add(e.reason().after("The inference table has no intervals. "));
      found = List.of(groups.stream().map(EffectEstimate::unknown).toList());
    }
    if (method == InferenceRule.FULL && !plenty) {
      warnOfFewEvents(task);
    }
    Map<String, List<Entry>> byName = new HashMap<>();
    Map<String, JointEstimate> joints = new HashMap<>();
    for (int e = 0; e < groups.size(); e++) {
      int effect = e;
      List<EffectEstimate> each = found.stream().map(imputation -> imputation.get(effect)).toList();
      Pooled pooled =
          Pooled.of(
              each.stream().map(EffectEstimate::beta).toList(),
              each.stream().map(EffectEstimate::covariance).toList(),
              candidates.events() - model.selected().size());
      if (e < effects.size()) {
        addEntries(candidates, effects.get(e), pooled, model, byName);
      }
      joints.put(
          design.terms().get(groups.get(e)[0]).effect(),
          JointEstimate.of(
              design,
              groups.get(e),
              candidates.objectives().first().unit(),
              pooled,
              model.provenance().level()));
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
    ImputationsNeeded.check(
        entries.stream()
            .filter(Entry::selected)
            .collect(Collectors.toMap(Entry::term, Entry::missingInformation, Math::max)),
        found.size(),
        task.warnings());
    return new Inference(method, adjusted(entries, tests), joints);
  }

  private static void warnOfFewEvents(Task task) {
    task.warnings()
        .add(
            "With fewer than "
                + Candidates.EVENTS_PER_TERM
                + " events for each term, the full model's intervals may cover less often than"
                + " they say.",
            "Splitting needs fewer.",
            Setting.INFERENCE);
  }

  /** For each of the covariates that has interactions, its terms and theirs. */
  private static List<int[]> withInteractions(Design design, List<int[]> effects, List<int[]> all) {
    List<int[]> products =
        all.stream()
            .filter(effect -> !design.terms().get(effect[0]).mainEffects().isEmpty())
            .toList();
    List<int[]> groups = new ArrayList<>();
    for (int[] effect : effects) {
      String name = design.terms().get(effect[0]).effect();
      int[] further =
          products.stream()
              .filter(product -> design.terms().get(product[0]).mainEffects().contains(name))
              .flatMapToInt(Arrays::stream)
              .toArray();
      if (further.length > 0) {
        groups.add(IntStream.concat(Arrays.stream(effect), Arrays.stream(further)).toArray());
      }
    }
    return groups;
  }

  /** False if the events were too few for any. */
  public boolean hasIntervals() {
    return entries.stream().anyMatch(entry -> !Double.isNaN(entry.interval().pValue()));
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
      int[] terms,
      Pooled pooled,
      FittedModel model,
      Map<String, List<Entry>> byName) {
    Design design = candidates.design();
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

  private static List<Entry> adjusted(List<Entry> entries, int tests) {
    double[] adjusted =
        Holm.adjusted(
            entries.stream().mapToDouble(entry -> entry.interval().pValue()).toArray(), tests);
    return IntStream.range(0, adjusted.length)
        .mapToObj(k -> entries.get(k).adjustedTo(adjusted[k]))
        .toList();
  }
}
