package org.survsel.core.penalty;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;

/** Solves each lambda from the unpenalized fit. */
public record FromFullFit(Penalty penalty) implements PathMethod {
  @Override
  public SolutionPath trace(Problem problem, double[] lambdas, Workers workers, Progress progress) {
    double[] full =
        problem.requireUnpenalizedFit("This algorithm", "the path algorithm", workers).x();
    double[] wanted =
        lambdas.length > 0 ? lambdas : new PenaltyPath(penalty).gridAbove(full, problem, workers);
    ProximalNewton solver = new ProximalNewton(problem, penalty, workers);
    List<Solution> solutions = new ArrayList<>();
    for (double lambda : wanted) {
      solver.restartAt(full);
      ProximalNewton.Status status = solver.solve(lambda, lambda, ProximalNewton.TOLERANCE);
      if (status != ProximalNewton.Status.SOLVED) {
        return new SolutionPath(solutions, PenaltyPath.reason(status), List.of());
      }
      solutions.add(solver.solution(lambda));
      progress.report(solutions.size() / (double) wanted.length, "Solving the path");
    }
    return new SolutionPath(solutions, null, List.of());
  }
}
