package org.survsel.core.semiparametric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.survsel.core.inference.Imputations;
import org.survsel.core.message.Task;
import org.survsel.core.model.FittedModel;
import org.survsel.core.model.SmoothFunction;
import org.survsel.core.sample.Sample;
import org.survsel.core.splines.AnovaBasis;

/** The reduced models that were tried, smallest first. */
public record Projections(List<Entry> entries, double threshold, boolean greedy) {
  private static final int MAX_EXHAUSTIVE = 64;

  /** One reduced model. */
  public record Entry(
      String kept,
      String dropped,
      double ratio,
      boolean feasible,
      boolean recommended,
      double check) {}

  /** {@code keep} names one reduced model, or is null for all that respect the hierarchy. */
  public static Projections of(
      FittedModel model,
      Imputations<Sample> samples,
      @Nullable List<String> keep,
      double threshold,
      Task task) {
    SmoothFunction function = model.smooth().orElseThrow();
    AnovaBasis basis = function.basis();
    List<ReducedModel> candidates =
        keep == null ? all(basis) : List.of(ReducedModel.of(basis, keep));
    boolean greedy = candidates.size() > MAX_EXHAUSTIVE;
    Projector projector = new Projector(model, function, samples, task);
    Map<ReducedModel, Projector.Distance> found = new LinkedHashMap<>();
    Runnable done =
        task.progress()
            .counter(
                greedy
                    ? 2 * basis.effects().size() * basis.effects().size() + 1
                    : candidates.size(),
                "Projecting");
    Comparator<ReducedModel> byRatio =
        Comparator.comparingDouble(each -> Objects.requireNonNull(found.get(each)).ratio());
    List<ReducedModel> next = greedy ? List.of(ReducedModel.full(basis)) : candidates;
    while (!next.isEmpty()) {
      for (ReducedModel each : next) {
        found.computeIfAbsent(each, projector::project);
        done.run();
      }
      ReducedModel best = Collections.min(next, byRatio);
      next =
          greedy && Objects.requireNonNull(found.get(best)).ratio() < threshold
              ? best.reductions(basis)
              : List.of();
    }
    List<Entry> entries = new ArrayList<>();
    for (ReducedModel each :
        found.keySet().stream().sorted(ReducedModel.BY_SIZE.thenComparing(byRatio)).toList()) {
      Projector.Distance distance = Objects.requireNonNull(found.get(each));
      boolean feasible = distance.ratio() < threshold;
      entries.add(
          new Entry(
              each.kept(basis),
              each.dropped(basis),
              distance.ratio(),
              feasible,
              feasible && entries.stream().noneMatch(Entry::feasible),
              distance.check()));
    }
    return new Projections(entries, threshold, greedy);
  }

  /** Stops once there are too many to try. */
  private static List<ReducedModel> all(AnovaBasis basis) {
    List<ReducedModel> models = new ArrayList<>(List.of(ReducedModel.full(basis)));
    for (int m = 0; m < models.size() && models.size() <= MAX_EXHAUSTIVE; m++) {
      models.get(m).reductions(basis).stream()
          .filter(each -> !models.contains(each))
          .toList()
          .forEach(models::add);
    }
    return models;
  }
}
