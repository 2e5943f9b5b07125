package org.survsel.core.validation;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Collectors;
import org.survsel.core.formula.Shape;
import org.survsel.core.formula.Term;
import org.survsel.core.message.Require;
import org.survsel.core.message.Task;
import org.survsel.core.message.Warnings;
import org.survsel.core.message.Wording;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.FittedModel;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Resample;
import org.survsel.core.table.InputException;

/** Runs a recipe on resamples, and keeps count of what they select and why they fail. */
final class ResampledFits {
  private final FittedModel model;

  private final Workers workers;
  private final Runnable done;
  private final Map<Term, Integer> selections = new ConcurrentHashMap<>();
  private final Map<String, String> failures = new ConcurrentSkipListMap<>();
  private final Set<String> unconverged = new ConcurrentSkipListSet<>();

  /** By column, the resamples whose logarithm of it refuses the zeros that the table has. */
  private final Map<String, Integer> withoutZeros = new ConcurrentSkipListMap<>();

  private final int count;

  ResampledFits(FittedModel model, int count, Workers workers, Progress progress) {
    this.model = model;

    this.workers = workers;
    this.count = count;
    this.done = progress.counter(count, "Repeating the fit");
  }

  /** Empty if the fit is refused. From any thread. */
  Optional<FittedModel> fit(Resample resample) {
    try {
      FittedModel fitted = Refitting.of(model, resample.table().get(), Task.onResample(workers));
      fitted.termsOfEvent().stream()
          .map(Term::withoutShapes)
          .distinct()
          .forEach(term -> selections.merge(term, 1, Integer::sum));
      if (!fitted.statistics().converged()) {
        unconverged.add(resample.name());
      }
      countLostZeros(fitted);
      return Optional.of(fitted);
    } catch (InputException e) {
      failures.put(resample.name(), String.valueOf(e.getMessage()));
      return Optional.empty();
    } finally {
      done.run();
    }
  }

  private void countLostZeros(FittedModel fitted) {
    Map<String, Shape.Log> whole =
        Term.logarithmsOf(model.coefficients().stream().map(Coefficient::term).toList());
    for (Map.Entry<String, Shape.Log> own : Term.logarithmsOf(fitted.termsRead()).entrySet()) {
      Shape.Log log = whole.get(own.getKey());
      if (log != null && log.shift() > 0 && own.getValue().refuses(0)) {
        withoutZeros.merge(own.getKey(), 1, Integer::sum);
      }
    }
  }

  int count() {
    return count;
  }

  int failures() {
    return failures.size();
  }

  double[] frequencies() {
    return model.coefficients().stream()
        .mapToDouble(
            each ->
                selections.getOrDefault(each.term().withoutShapes(), 0)
                    / (double) (count - failures()))
        .toArray();
  }

  /** Refuses a validation in which no fit succeeded. */
  void report(Warnings warnings) {
    Map<String, List<String>> byCause =
        failures.entrySet().stream()
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getValue,
                    TreeMap::new,
                    Collectors.mapping(Map.Entry::getKey, Collectors.toList())));
    String causes =
        Wording.list(
            byCause.entrySet().stream()
                .map(each -> Wording.list(each.getValue()) + ": " + each.getKey())
                .toList());
    Require.that(failures() < count, "No resample could be fitted. " + causes);
    if (failures() > 0) {
      warnings.add(
          failures()
              + " of "
              + count
              + " resamples could not be fitted, and the results come from the others. "
              + causes);
    }
    for (Map.Entry<String, Integer> each : withoutZeros.entrySet()) {
      warnings.add(
          Wording.column(
                  each.getKey(),
                  "has zeros, but "
                      + each.getValue()
                      + " of "
                      + count
                      + " resamples held none. Those have no logarithm for 0, so the rows with a 0"
                      + " got no prediction from them.")
              .mendedBy(
                  "To score these rows too, add a small number to the column before the fit."));
    }
    if (!unconverged.isEmpty()) {
      warnings.add(
          unconverged.size()
              + " of "
              + count
              + " fits did not converge, and are scored as they are: "
              + Wording.list(unconverged)
              + ".");
    }
  }
}
