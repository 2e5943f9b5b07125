package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.survsel.core.table.Cells;
import picocli.CommandLine;

/**
 * The commands of a release still take their flags and write their tables. Today's results go to
 * target/released, from where a release takes its fixtures.
 */
class ReleasedCommandsTest {
  private static final Path RELEASES = Path.of("src", "test", "resources", "released");
  private static final Path TODAY = Path.of("target", "released");

  /** A fixture holds at most this many evenly spaced rows of each table. */
  private static final int ROWS_KEPT = 12;

  /** A later release may sum in another order. */
  private static final double TOLERANCE = 1e-7;

  private static final Pattern COMMA_OUTSIDE_QUOTES =
      Pattern.compile(",(?=([^\"]*\"[^\"]*\")*[^\"]*$)");

  @TempDir private Path dir;

  private static List<Path> filesIn(Path folder) throws IOException {
    try (Stream<Path> paths = Files.list(folder)) {
      List<Path> files = paths.sorted().toList();
      assertFalse(files.isEmpty());
      return files;
    }
  }

  static List<Path> transcripts() throws IOException {
    List<Path> transcripts = new ArrayList<>();
    for (Path release : filesIn(RELEASES)) {
      transcripts.addAll(filesIn(release.resolve("commands")));
    }
    return transcripts;
  }

  @Test
  void everyReleasedFlagStillExists() throws IOException {
    Set<String> today = new TreeSet<>();
    for (Map.Entry<String, CommandLine> command : Main.lineFor().getSubcommands().entrySet()) {
      for (CommandLine.Model.OptionSpec option : command.getValue().getCommandSpec().options()) {
        today.add(command.getKey() + " " + option.longestName());
        if (option.negatable()) {
          today.add(command.getKey() + " " + option.longestName().replace("--", "--[no-]"));
        }
      }
    }
    Files.write(Files.createDirectories(TODAY).resolve("flags.txt"), today);
    for (Path release : filesIn(RELEASES)) {
      assertEquals(
          List.of(),
          Files.readAllLines(release.resolve("flags.txt")).stream()
              .filter(flag -> !today.contains(flag))
              .toList());
    }
  }

  /** In a transcript "$" starts a command, and "#" one of the tables that it wrote. */
  @ParameterizedTest
  @MethodSource("transcripts")
  void aReleasedCommandWritesItsColumnsAndValues(Path transcript) throws IOException {
    List<String> today = new ArrayList<>();
    for (String block : Files.readString(transcript).split("(?m)^(?=[$#] )")) {
      List<String> lines = block.lines().toList();
      if (block.startsWith("$")) {
        Call.of(
                lines.get(0).substring(2).replace("examples/", "../examples/") + " --out {}",
                block.contains("--model {}")
                    ? new Object[] {dir.resolve("model.json"), dir}
                    : new Object[] {dir})
            .succeeded();
        today.add(lines.get(0));
      } else {
        List<String> excerpt = excerpt(lines.get(0).split(" ")[1], lines.get(0));
        today.addAll(excerpt);
        if (lines.size() > 1) {
          assertStillHolds(
              lines,
              excerpt,
              transcript.endsWith("0.2/commands/explain.txt") && block.startsWith("# inference"));
        }
      }
    }
    Files.write(
        Files.createDirectories(TODAY.resolve("commands")).resolve(transcript.getFileName()),
        today);
    assertEquals(today.size(), Files.readAllLines(transcript).size());
  }

  /** New metrics may follow the released rows of scores. Any other table keeps its length. */
  private List<String> excerpt(String table, String heading) throws IOException {
    List<String> lines = Files.readAllLines(dir.resolve(table + ".csv"));
    Matcher released = Pattern.compile("# scores has (\\d+) rows").matcher(heading);
    int rows = released.matches() ? Integer.parseInt(released.group(1)) : lines.size() - 1;
    int kept = Math.min(rows, ROWS_KEPT);
    return Stream.concat(
            Stream.of("# " + table + " has " + rows + " rows", lines.get(0)),
            IntStream.range(0, kept).mapToObj(k -> lines.get(1 + k * rows / kept)))
        .toList();
  }

  /**
   * New columns may follow the released ones. With {@code rareStage} a result has been corrected:
   * stage 1 has two events, too few to split.
   */
  private static void assertStillHolds(
      List<String> released, List<String> today, boolean rareStage) {
    assertEquals(released.get(0), today.get(0));
    String[] names = COMMA_OUTSIDE_QUOTES.split(released.get(1), -1);
    for (int line = 1; line < released.size(); line++) {
      String[] then = COMMA_OUTSIDE_QUOTES.split(released.get(line), -1);
      String[] now = COMMA_OUTSIDE_QUOTES.split(today.get(line), -1);
      for (int c = 0; c < then.length; c++) {
        String where = released.get(0) + ", line " + line + ", " + names[c];
        double expected = Cells.parse(then[c]);
        if (rareStage
            && Double.isFinite(expected)
            && (then[0].startsWith("stage") || names[c].equals("p_adjusted"))) {
          // No level can be known better than the two events of its reference allow.
          assertTrue(!names[c].equals("std_error") || Cells.parse(now[c]) > Math.sqrt(0.5), where);
        } else if (Double.isFinite(expected)) {
          assertEquals(
              expected, Cells.parse(now[c]), TOLERANCE * Math.max(1, Math.abs(expected)), where);
        } else if (names[c].equals("note")) {
          // A note may gain what the limits ignore.
          assertEquals(then[c], now[c].replaceFirst("(; )?limits ignore the [a-z ]+", ""), where);
        } else {
          assertEquals(then[c], now[c], where);
        }
      }
    }
  }
}
