package org.survsel.core.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.Ties;
import org.survsel.core.table.Table;

/** One case of a file that a script in validation/r wrote: its options and R's values. */
public record Reference(JsonNode options, JsonNode expected) {
  public static List<Reference> cases(String file) throws IOException {
    List<Reference> cases = new ArrayList<>();
    for (JsonNode node :
        new ObjectMapper().readTree(Reference.class.getResource("/reference/" + file + ".json"))) {
      cases.add(new Reference(node.get("case"), node.get("expected")));
    }
    assertFalse(cases.isEmpty());
    return cases;
  }

  public static Stream<DynamicTest> tests(String file, Consumer<Reference> check)
      throws IOException {
    return tests(file, reference -> true, check);
  }

  public static Stream<DynamicTest> tests(
      String file, Predicate<Reference> wanted, Consumer<Reference> check) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Reference reference : cases(file)) {
      if (!wanted.test(reference)) {
        continue;
      }
      tests.add(
          DynamicTest.dynamicTest(
              reference.options.toString(),
              () -> {
                try {
                  check.accept(reference);
                } catch (AssertionError e) {
                  throw new AssertionError(e.getMessage() + " in " + reference.options, e);
                }
              }));
    }
    assertFalse(tests.isEmpty());
    return tests.stream();
  }

  public Table table() {
    return Examples.table(text("data"));
  }

  public String text(String option) {
    return options.path(option).textValue();
  }

  public List<String> texts(String option) {
    return elements(options.path(option)).map(JsonNode::asText).toList();
  }

  public LearnerOptions learnerOptions() {
    return builder().build();
  }

  public LearnerOptions.Builder builder() {
    LearnerOptions.Builder builder =
        LearnerOptions.builder(text("time"), text("event"))
            .eventValue(text("eventValue"))
            .covariates(texts("covariates"))
            .start(text("start"))
            .strata(texts("strata"))
            .weights(text("weights"))
            .offset(text("offset"))
            .ties(Ties.valueOf(text("ties").toUpperCase(Locale.ROOT)));
    texts("interaction")
        .forEach(pair -> builder.interaction(pair.split(":")[0], pair.split(":")[1]));
    return builder;
  }

  public double[] times() {
    return numbers(options.get("times"));
  }

  /** Compares with R's values of this name. */
  public void check(String name, double tolerance, double... actual) {
    Expect.close(numbers(expected.required(name)), actual, tolerance, name);
  }

  public void checkProbability(String name, double tolerance, double... actual) {
    Expect.probability(numbers(expected.required(name)), actual, tolerance, name);
  }

  /** A number, a vector or the rows of a matrix, one after another; NaN for R's NA. */
  public static double[] numbers(JsonNode node) {
    return elements(node).mapToDouble(element -> element.asDouble(Double.NaN)).toArray();
  }

  private static Stream<JsonNode> elements(JsonNode node) {
    if (node.isArray()) {
      return IntStream.range(0, node.size()).mapToObj(node::get).flatMap(Reference::elements);
    }
    return node.isMissingNode() ? Stream.empty() : Stream.of(node);
  }
}
