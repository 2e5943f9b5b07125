package org.survsel.core.modelfile;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

class ReleasedFormatsTest {
  private static final Path FIXTURES = Path.of("src", "test", "resources", "models");

  /** Those of version 1 hold no recipe, and have their tests in {@link ModelFormatTest}. */
  static Stream<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(FIXTURES)) {
      return all
          .filter(
              path -> path.toString().endsWith(".json") && !path.startsWith(FIXTURES.resolve("1")))
          .sorted()
          .toList()
          .stream();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void aFileOpensWholeAndPredictsAsItDid(Path path) throws IOException {
    String kind = path.getFileName().toString().replace(".json", "");
    byte[] file = Files.readAllBytes(path);
    SurvivalModel model = SurvivalModel.read(new ByteArrayInputStream(file));
    ObjectNode old = (ObjectNode) new ObjectMapper().readTree(file).get("content");
    for (JsonNode period : old.path("periods")) {
      ((ObjectNode)
              old.at("/coefficients/" + ((ObjectNode) period).remove("coefficient") + "/term"))
          .set("period", period);
    }
    old.remove("periods");
    ObjectNode estimator = (ObjectNode) old.at("/recipe/estimator");
    if (estimator.has("refit")) {
      ((ObjectNode) estimator.get("selection")).set("refit", estimator.remove("refit"));
    }
    ModelFormatTest.assertContains(
        old, new ObjectMapper().readTree(Run.saved(model)).get("content"), kind);
    boolean warned = old.get("warnings").toString().contains("Risks may be overstated");
    assertEquals(warned, model.description().contains("Risks may be overstated"));
    assertFalse(model.description().contains("--"));
    Properties saved = new Properties();
    saved.load(
        new ByteArrayInputStream(
            Files.readAllBytes(path.resolveSibling("predictions.properties"))));
    List<String> words = List.of(saved.getProperty(kind).split(" "));
    Table rows = Tables.rows(Examples.table("pbc"), 0, 1, 2);
    Expect.close(
        words.stream().skip(1).mapToDouble(Double::parseDouble).toArray(),
        Tables.numbers(
            SurvivalPredictor.builder()
                .times(1500)
                .build()
                .run(model, rows, RunContext.defaults())
                .table("predictions"),
            words.get(0)),
        Expect.EXACT,
        kind);
  }
}
