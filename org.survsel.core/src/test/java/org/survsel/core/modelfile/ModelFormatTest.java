package org.survsel.core.modelfile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.operation.AdditiveHazards;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.FrailtyLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.LearnerOptions;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.RunContext;
import org.survsel.core.operation.SemiparametricCox;
import org.survsel.core.operation.SurvivalModel;
import org.survsel.core.operation.SurvivalPredictor;
import org.survsel.core.table.InputException;
import org.survsel.core.table.Table;
import org.survsel.core.testing.Examples;
import org.survsel.core.testing.Expect;
import org.survsel.core.testing.Run;
import org.survsel.core.testing.Tables;

/** The fixtures are files that released versions wrote with the learners below. */
class ModelFormatTest {
  private static final Table PBC = Examples.table("pbc");

  static Map<String, Learner> learners() {
    LearnerOptions options =
        Examples.pbcOptions().interaction("age", "sex").strata(List.of("edema")).build();
    LearnerOptions plain = Examples.pbcOptions().build();
    return Map.of(
        "cox",
        CoxLearner.builder(options).predictionLimits(true).build(),
        "path",
        PenalizedPath.builder(options).penalty(PenaltyType.LASSO).lambdas(0.05).build(),
        "semiparametric",
        SemiparametricCox.builder(plain)
            .smoothInteraction("age", "bili")
            .knots(12)
            .smoothingParameters(1e-4)
            .penalty(PenaltyType.NONE)
            .build(),
        "frailty",
        FrailtyLearner.builder(plain, "stage").build(),
        "additive",
        AdditiveHazards.builder(plain)
            .exposure("age")
            .varying(List.of("bili"))
            .bandwidth(20)
            .basisSize(5)
            .build());
  }

  static Set<String> kinds() {
    return learners().keySet();
  }

  private static byte[] fixture(String kind) throws IOException {
    try (InputStream in =
        ModelFormatTest.class.getResourceAsStream("/models/1/" + kind + ".json")) {
      return in.readAllBytes();
    }
  }

  private static byte[] current(String kind) {
    return Run.saved(Run.of(learners().get(kind), PBC).model().orElseThrow());
  }

  private static SurvivalModel read(byte[] file) throws IOException {
    return SurvivalModel.read(new ByteArrayInputStream(file));
  }

  private static double[] survival(SurvivalModel model, Table table) {
    return Tables.numbers(
        SurvivalPredictor.builder()
            .times(1500)
            .restrictedMeans(1500)
            .build()
            .run(model, table, RunContext.defaults())
            .table("predictions"),
        "survival_1500");
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aSavedModelOpensWholeAndPredictsTheSame(String kind) throws IOException {
    SurvivalModel fitted = Run.of(learners().get(kind), PBC).model().orElseThrow();
    byte[] file = Run.saved(fitted);
    Files.write(Files.createDirectories(Path.of("target", "models")).resolve(kind + ".json"), file);
    assertArrayEquals(file, Run.saved(read(file)));
    assertArrayEquals(survival(fitted, PBC), survival(read(file), PBC));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aVersionOneFilePredictsAsItDidAndAsANewFitDoes(String kind) throws IOException {
    Properties released = new Properties();
    try (InputStream in = getClass().getResourceAsStream("/models/1/survival.properties")) {
      released.load(in);
    }
    double[] then =
        Stream.of(released.getProperty(kind).split(" ")).mapToDouble(Double::parseDouble).toArray();
    double[] now = survival(read(fixture(kind)), PBC);
    Expect.close(then, Arrays.copyOf(now, then.length), Expect.EXACT, kind);
    Expect.close(survival(read(current(kind)), PBC), now, Expect.SURVIVAL, kind);
    assertArrayEquals(now, survival(read(Run.saved(read(fixture(kind)))), PBC));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theMigrationKeepsEveryValueOfVersionOne(String kind) throws IOException {
    ObjectNode old = (ObjectNode) Json.MAPPER.readTree(fixture(kind)).get("content");
    JsonNode migrated = Json.MAPPER.readTree(Run.saved(read(fixture(kind)))).get("content");
    ObjectNode hazard = old.objectNode().set("baselines", old.remove("baselines"));
    JsonNode smooth = old.remove("smooth");
    if (smooth.isObject()) {
      hazard.set("smooth", smooth);
    }
    Stream.of(old.remove("frailties"), old.remove("additive"))
        .filter(JsonNode::isObject)
        .forEach(part -> hazard.setAll((ObjectNode) part));
    ObjectNode roles = (ObjectNode) old.get("roles");
    roles.putObject("recording").putArray("event_values").add(roles.remove("event_value"));
    assertContains(old.set("hazard", hazard), migrated, kind);
  }

  /** The migrated node may have further fields. */
  static void assertContains(JsonNode old, JsonNode migrated, String path) {
    if (old.isArray() && old.size() == migrated.size()) {
      IntStream.range(0, old.size())
          .forEach(k -> assertContains(old.get(k), migrated.get(k), path + "/" + k));
    } else if (old.isObject()) {
      old.properties()
          .forEach(
              field ->
                  assertContains(
                      field.getValue(),
                      migrated.path(field.getKey()),
                      path + "/" + field.getKey()));
    } else {
      assertEquals(old, migrated, path);
    }
  }

  @Test
  void aVersionOneModelHasNoRecipeToRepeat() throws IOException {
    SurvivalModel model = read(Run.saved(read(fixture("path"))));
    Expect.refused("Fit it again", () -> model.refit(PBC, RunContext.defaults()));
  }

  @Test
  void aCutEditedNewerOrEndlessFileIsNamed() throws IOException {
    String text = new String(fixture("cox"), UTF_8);
    Map.of(
            "cut short",
            text.substring(0, text.length() / 2),
            "checksum does not match",
            text.replaceFirst("\"estimate\" : 0", "\"estimate\" : 1"),
            "format version 5, and this SurvSel reads up to version 4",
            text.replace("\"version\" : 1", "\"version\" : 5"),
            "nests deeper than 32",
            "[".repeat(100_000),
            "The file is no SurvSel model.",
            "{}")
        .forEach((message, file) -> Expect.refused(message, () -> read(file.getBytes(UTF_8))));
  }

  /** The checksum is made to fit, so that the checks behind it are reached. */
  @ParameterizedTest
  @MethodSource("kinds")
  void aMutatedFileGivesAMessageOrProbabilities(String kind) throws IOException {
    List<JsonNode> values =
        Stream.of("null", "-1", "0", "99", "1e308", "\"x\"", "[]", "{}", "[null]", "[[]]", "true")
            .map(ModelFormatTest::parse)
            .toList();
    Table rows = Tables.rows(PBC, 0, 1, 2);
    Random random = new Random(1);
    List<byte[]> versions = List.of(fixture(kind), current(kind));
    for (int trial = 0; trial < 800; trial++) {
      ObjectNode file = (ObjectNode) Json.MAPPER.readTree(versions.get(trial % 2));
      String where = mutate(file.get("content"), values.get(random.nextInt(values.size())), random);
      file.put("checksum", Checksum.of(file.get("content")));
      try {
        assertTrue(
            Arrays.stream(survival(read(Json.MAPPER.writeValueAsBytes(file)), rows))
                .noneMatch(s -> s < 0 || s > 1),
            where);
      } catch (InputException refused) {
        assertFalse(refused.getMessage().contains("Exception"), refused.getMessage());
      } catch (RuntimeException e) {
        throw new AssertionError(where, e);
      }
    }
  }

  private static JsonNode parse(String text) {
    try {
      return Json.MAPPER.readTree(text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Replaces a random descendant, and returns its path. */
  private static String mutate(JsonNode node, JsonNode value, Random random) {
    int position = random.nextInt(node.size());
    String name =
        node.isArray()
            ? "" + position
            : node.properties().stream().skip(position).findFirst().orElseThrow().getKey();
    JsonNode child = node.isArray() ? node.get(position) : node.get(name);
    if (!child.isEmpty() && random.nextInt(5) > 0) {
      return name + "/" + mutate(child, value, random);
    }
    if (node instanceof ArrayNode array) {
      array.set(position, value);
    } else {
      ((ObjectNode) node).set(name, value);
    }
    return name + " = " + value;
  }
}
