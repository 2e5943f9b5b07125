package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.survsel.core.message.Task;
import org.survsel.core.numeric.Vectors;
import org.survsel.core.numeric.Workers;
import org.survsel.core.resampling.Partition;
import org.survsel.core.table.InputException;

/**
 * A path with a chosen point.
 *
 * @param values of the criterion, NaN where it does not apply
 * @param standardErrors NaN but for cross-validation
 */
public record Selection(
    SolutionPath path, Criterion criterion, double[] values, double[] standardErrors, int chosen) {
  /** Values this close belong to one model; the largest of its lambdas is reported. */
  private static final double SAME_VALUE = 1e-9;

  /** The folds' tolerances, where the criterion is shown and where only its minimum counts. */
  private static final double FOR_THE_TABLE = 1e-7;

  private static final double FOR_THE_CHOICE = 1e-4;

  /** The difference of two neighbours' criteria is off by less than so many tolerances. */
  private static final double DOUBT = 2;

  /** Traces the path and chooses. {@code folds} is asked only for cross-validation. */
  public static Selection of(
      Problem problem,
      PathMethod method,
      double[] lambdas,
      Criterion criterion,
      Supplier<Partition> folds,
      Task task) {
    if (criterion.crossValidated()) {
      return crossValidated(problem, method, lambdas, criterion, folds, task);
    }
    Workers workers = task.workers();
    SolutionPath path = traced(problem, method, lambdas, task.part(0, 0.9));
    if (!problem.loss().outcome().study().dependent()) {
      return byCriterion(problem, path, criterion, DesignEffect.none(problem.loss()), workers);
    }
    // Effects that a model lacks look like dependence, so that is measured again at a first choice.
    Selection first =
        byCriterion(
            problem,
            path,
            criterion,
            dependence(problem, path, path.solutions().get(0), workers),
            workers);
    return first.chosen() == 0
        ? first
        : byCriterion(
            problem,
            path,
            criterion,
            dependence(problem, path, first.solution(), workers),
            workers);
  }

  private static SolutionPath traced(
      Problem problem, PathMethod method, double[] lambdas, Task task) {
    SolutionPath path = method.trace(problem, lambdas, task.workers(), task.progress());
    if (path.solutions().isEmpty()) {
      throw new InputException(
          "No lambda could be solved, because " + path.stopReason() + ".",
          "Use a larger lambda or fewer covariates.");
    }
    return path;
  }

  /**
   * Folds are solved only as tightly as their readers need. Lambdas that this leaves in doubt are
   * solved again in full, and so is the chosen one.
   */
  private static Selection crossValidated(
      Problem problem,
      PathMethod method,
      double[] lambdas,
      Criterion criterion,
      Supplier<Partition> folds,
      Task task) {
    double tolerance = task.repeated() ? FOR_THE_CHOICE : FOR_THE_TABLE;
    Optional<PathMethod> quick = method.solvedTo(tolerance * problem.eventRate());
    boolean roughPath = task.repeated() && quick.isPresent();
    SolutionPath path =
        traced(problem, roughPath ? quick.orElseThrow() : method, lambdas, task.part(0, 0.15));
    Partition partition = folds.get();
    CrossValidation validation =
        roughPath
            ? CrossValidation.untilTurned(
                problem, quick.orElseThrow(), path.lambdas(), partition, task)
            : CrossValidation.of(
                problem, quick.orElse(method), path.lambdas(), partition, task.part(0.15, 0.95));
    int[] close = validation.contenders(DOUBT * tolerance, criterion == Criterion.CV_1SE);
    if (quick.isPresent() && close.length > 1) {
      validation =
          validation.with(
              close,
              CrossValidation.of(
                  problem,
                  method,
                  Vectors.select(path.lambdas(), close),
                  partition,
                  task.part(0.95, 1)));
    }
    Selection chosen = choose(path, criterion, validation.mean(), validation.standardError());
    return roughPath
        ? chosen.with(
            traced(problem, method, new double[] {chosen.solution().lambda()}, task)
                .solutions()
                .get(0))
        : chosen;
  }

  private static DesignEffect dependence(
      Problem problem, SolutionPath path, Solution solution, Workers workers) {
    int[] onPath =
        path.solutions().stream()
            .flatMapToInt(each -> Arrays.stream(each.columns()))
            .distinct()
            .sorted()
            .toArray();
    Loss loss = problem.loss();
    return DesignEffect.at(
        loss, loss.at(problem.linearPredictor(solution)), problem.columns(), onPath, workers);
  }

  private static Selection byCriterion(
      Problem problem,
      SolutionPath path,
      Criterion criterion,
      DesignEffect dependence,
      Workers workers) {
    List<Solution> solutions = path.solutions();
    double[] values =
        workers
            .map(
                solutions.size(),
                l -> criterion.valueOf(problem, solutions.get(l), dependence, workers))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    return choose(path, criterion, values, Vectors.constant(values.length, Double.NaN));
  }

  private static Selection choose(
      SolutionPath path, Criterion criterion, double[] values, double[] errors) {

    double least = Arrays.stream(values).filter(Double::isFinite).min().orElse(Double.NaN);
    if (Double.isNaN(least) && values.length > 1) {
      throw new InputException(
          "The tuning rule applies to none of the lambdas: their models are too large for the"
              + " number of events.",
          "Add larger lambdas.");
    }
    int chosen = firstAtMost(values, least + SAME_VALUE * Math.abs(least));
    if (criterion == Criterion.CV_1SE) {
      chosen = firstAtMost(values, values[chosen] + errors[chosen]);
    }
    return new Selection(path, criterion, values, errors, chosen);
  }

  private static int firstAtMost(double[] values, double bound) {
    return IntStream.range(0, values.length).filter(l -> values[l] <= bound).findFirst().orElse(0);
  }

  public Solution solution() {
    return path.solutions().get(chosen);
  }

  /** With another solution in place of the chosen one. */
  public Selection with(Solution other) {
    List<Solution> solutions = new ArrayList<>(path.solutions());
    solutions.set(chosen, other);
    return new Selection(
        new SolutionPath(solutions, path.stopReason(), path.notes()),
        criterion,
        values,
        standardErrors,
        chosen);
  }

  /** Whether the choice is the last lambda that the criterion could judge. */
  public boolean atTheEnd() {
    return values.length > 1 && (chosen == values.length - 1 || Double.isNaN(values[chosen + 1]));
  }
}
