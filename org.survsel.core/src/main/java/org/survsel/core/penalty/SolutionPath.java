package org.survsel.core.penalty;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solutions by falling lambda.
 *
 * @param stopReason why the path ends before its last lambda; null if it does not
 * @param notes what the user should know about how it was made
 */
public record SolutionPath(
    List<Solution> solutions, @Nullable String stopReason, List<String> notes) {
  public double[] lambdas() {
    return solutions.stream().mapToDouble(Solution::lambda).toArray();
  }
}
