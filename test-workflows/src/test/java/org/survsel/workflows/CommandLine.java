package org.survsel.workflows;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The built command line, as the nodes' counterpart. */
final class CommandLine {
  private static final Pattern COMMA_OUTSIDE_QUOTES =
      Pattern.compile(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)");

  private CommandLine() {}

  /** Runs in {@code folder}; {@code data} names an example table. */
  static void run(Path folder, String data, String arguments) throws Exception {
    run(folder, Workflow.EXAMPLES.resolve(data + ".csv"), arguments);
  }

  static void run(Path folder, Path data, String arguments) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                // Short commands end before the optimizing compiler would pay.
                "-XX:TieredStopAtLevel=1",
                "-jar",
                Workflow.EXAMPLES.resolveSibling("org.survsel.cli/target/survsel.jar").toString()));
    command.addAll(List.of(arguments.split(" ")));
    command.addAll(List.of("--data", data.toString(), "--out", "."));
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(0, process.waitFor(), output);
  }

  /** The node's model, which is on its first port, must have been made by the same recipe. */
  static void assertSameRecipe(Path modelFile, Step step) throws Exception {
    ObjectMapper json = new ObjectMapper();
    ByteArrayOutputStream saved = new ByteArrayOutputStream();
    step.model().write(saved);
    JsonNode expected = json.readTree(modelFile.toFile()).at("/content/recipe");
    JsonNode actual = json.readTree(saved.toByteArray()).at("/content/recipe");
    assertTrue(expected.isObject(), "The model has no recipe.");
    assertEquals(expected, actual);
  }

  /** Numbers must be the same to the last bit. */
  static void assertSameTable(Path csv, Step step, int port) throws IOException {
    List<List<String>> lines =
        Files.readAllLines(csv).stream()
            .map(line -> List.of(COMMA_OUTSIDE_QUOTES.split(line, -1)))
            .toList();
    // A file has no row IDs.
    assertEquals(
        lines.get(0),
        Stream.of(step.spec(port).getColumnNames())
            .filter(name -> !name.equals("row_id"))
            .toList());
    for (String name : lines.get(0)) {
      int position = lines.get(0).indexOf(name);
      assertEquals(
          lines.stream()
              .skip(1)
              .map(cells -> canonical(cells.get(position).replace("\"", "")))
              .toList(),
          step.column(port, name).stream().map(CommandLine::canonical).toList(),
          csv.getFileName() + " " + name);
    }
  }

  private static String canonical(String cell) {
    return cell.matches("-?[\\d.]+([eE]-?\\d+)?")
        ? Double.toString(Double.parseDouble(cell) + 0.0)
        : cell.replace("Infinity", "Inf");
  }
}
