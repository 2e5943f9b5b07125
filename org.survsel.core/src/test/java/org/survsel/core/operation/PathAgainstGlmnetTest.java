package org.survsel.core.operation;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Reference;
import org.survsel.core.testing.Run;

class PathAgainstGlmnetTest {
  @TestFactory
  Stream<DynamicTest> pathEqualsGlmnet() throws IOException {
    return Reference.tests(
        "glmnet",
        r -> {
          double alpha = r.options().get("alpha").asDouble();
          double[] lambdas = Reference.numbers(r.expected().get("lambda"));
          PenalizedPath.Builder path =
              PenalizedPath.builder(r.learnerOptions())
                  .lambdas(lambdas)
                  .tuning(TuningRule.BIC)
                  .standardize(r.options().path("standardize").asBoolean(true));
          if (alpha == 0 || alpha == 1) {
            path.penalty(alpha == 0 ? PenaltyType.RIDGE : PenaltyType.LASSO);
          } else {
            path.penalty(PenaltyType.ELASTIC_NET).alpha(alpha);
          }
          Result fit = Run.of(path, r.table());
          r.check(
              "estimate",
              Expect.ITERATIVE,
              Arrays.stream(lambdas)
                  .mapToObj(lambda -> PathPoints.at(fit, lambda))
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
        });
  }
}
