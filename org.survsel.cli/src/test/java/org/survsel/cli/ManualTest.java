package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  @TempDir Path dir;

  /** In their order, since later ones read what earlier ones wrote. */
  @Test
  void theCommandsOfTheGuidesRun() throws IOException {
    List<String> commands =
        Files.readAllLines(Path.of("..", "docs", "guides.md")).stream()
            .filter(line -> line.startsWith("./survsel "))
            .toList();
    assertFalse(commands.isEmpty());
    for (String command : commands) {
      Matcher paths =
          Pattern.compile("(?<=--(out|model|validation) )\\S+")
              .matcher(
                  command
                      .substring("./survsel ".length())
                      .replace("examples/", "../examples/")
                      .replace("'", ""));
      Object[] files = paths.results().map(path -> dir.resolve(path.group())).toArray();
      Call.of(paths.replaceAll("{}"), files).succeeded();
    }
  }

  @Test
  void helpBeginsWithTheCommonOptionsAndLeavesOutThoseThatDoNotApply() {
    String help = Call.of("path --help").succeeded().out();
    assertTrue(
        help.indexOf("Common options:") < help.indexOf("  --goal")
            && help.indexOf("  --goal") < help.indexOf("Selection by hand:"),
        help);
    assertFalse(help.contains("--time-upper"));
    assertTrue(help.contains("--seed"));
    assertFalse(Call.of("predict --help").succeeded().out().contains("--seed"));
    assertTrue(Call.of("parametric --help").succeeded().out().contains("--time-upper"));
  }
}
