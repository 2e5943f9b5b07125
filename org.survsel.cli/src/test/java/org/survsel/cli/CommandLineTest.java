package org.survsel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
  private static final String PATH =
      "path --data " + Call.PBC + " " + Call.DEATH + " --exclude id --out {}";

  @TempDir private Path dir;

  @Test
  void demoSelectsBilirubinAndSaysWhereTheReportIs() throws IOException {
    Call call = Call.of("demo --out {}", dir).succeeded();
    assertTrue(call.out().contains("Report: " + dir.resolve("report.html")));
    assertTrue(
        call.out().contains("Rows used: 418") && call.out().contains("Adjusted p"), call.out());
    assertEquals(
        Set.of(
            "calibration.csv",
            "net_benefit.csv",
            "predictions.csv",
            "report.html",
            "stability.csv",
            "validation.csv"),
        Call.files(dir.resolve("validation")).keySet().stream()
            .filter(name -> !name.startsWith("figures"))
            .collect(Collectors.toSet()));
    assertTrue(Call.files(dir).containsKey("figures/hazard-ratios.svg"));
    assertTrue(
        Files.readAllLines(dir.resolve("coefficients.csv")).stream()
            .anyMatch(line -> line.startsWith("log(bili),") && line.contains(",true,")));
  }

  @Test
  void everyExampleInTheHelpRuns() {
    int examples = 0;
    List<String> commands = List.copyOf(Main.lineFor().getSubcommands().keySet());
    for (String command : commands) {
      String help = Call.of(command + " --help").succeeded().out();
      for (String example :
          help.substring(help.indexOf("Examples:"))
              .replaceAll("\\\\\\s+", "")
              .lines()
              .skip(1)
              .toList()) {
        Call.of(
                example
                    .strip()
                    .replace("survsel ", "")
                    .replace("held-out.csv", "examples/pbc.csv")
                    .replace("examples/", "../examples/")
                    .replaceAll("--(out|model) ", "--$1 target/help/"))
            .succeeded();
        examples++;
      }
    }
    assertTrue(examples >= commands.size());
  }

  @Test
  void threadsLocaleAndTimeZoneChangeNoByte() throws IOException {
    Call.of(PATH + " --tuning cv --threads 1", dir.resolve("a")).succeeded();
    Locale before = Locale.getDefault();
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Pacific/Chatham"));
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      Call.of(PATH + " --tuning cv --threads 5", dir.resolve("b")).succeeded();
    } finally {
      Locale.setDefault(before);
      TimeZone.setDefault(zone);
    }
    assertEquals(Call.files(dir.resolve("a")), Call.files(dir.resolve("b")));
  }

  @Test
  void predictKeepsTheInputAndAppendsItsColumns() throws IOException {
    Call.of(PATH, dir).succeeded();
    Call call =
        Call.of(
                "predict --model {} --data {} --times 365,1825 --timing --out {}",
                dir.resolve("model.json"),
                Call.PBC,
                dir.resolve("p"))
            .succeeded();
    List<String> input = Files.readAllLines(Path.of(Call.PBC));
    List<String> output = Files.readAllLines(dir.resolve("p/predictions.csv"));
    assertEquals(
        input.get(0) + ",linear_predictor,median_time,survival_365,survival_1825", output.get(0));
    assertEquals(input.size(), output.size());
    IntStream.range(0, input.size())
        .forEach(i -> assertTrue(output.get(i).startsWith(input.get(i) + ",")));
    assertTrue(
        call.err().matches("(?s).*read [\\d.]+\\Rfit [\\d.]+\\Rwrite [\\d.]+\\R"), call.err());
  }

  @Test
  void aFailedRunLeavesNothingAndKeepsOldFiles() throws IOException {
    Call.of(PATH + " --strata nowhere", dir.resolve("new/folder")).refused("no column 'nowhere'");
    assertFalse(Files.exists(dir.resolve("new")));
    Path out = dir.resolve("out");
    Call.of(PATH + " --covariates age,bili", out).succeeded();
    Map<String, String> before = Call.files(out);
    Path bad = Files.writeString(dir.resolve("bad.csv"), "age,bili\n50,1\n60,2\n70,high\n");
    Call.of("predict --model {} --data {} --out {}", out.resolve("model.json"), bad, out)
        .refused("Column 'bili', row 3: 'high' is not a number");
    assertEquals(before, Call.files(out));
  }

  @Test
  void theInputIsNeverReplaced() throws IOException {
    Path data = Files.copy(Path.of(Call.PBC), dir.resolve("summary.csv"));
    Call.of("cox --data {} " + Call.DEATH + " --covariates age --out {}", data, dir)
        .refused("would replace the input");
    assertEquals(Map.of("summary.csv", Files.readString(Path.of(Call.PBC))), Call.files(dir));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --penalty best|is not one of none, lasso, ridge, elastic-net
          --threads 0|at least 1
          --interactions age|needs the form a:b
          --level 95|between 0.001 and 1
          --tunning cv|--tuning
          --missing fail|the value is missing
          """)
  void badOptionsExitWithTwo(String options, String message) {
    Call.of(PATH + " " + options, dir).refused(message);
  }

  @Test
  void textStaysTextInCsvAndReport() throws IOException {
    String data =
        Files.readString(Path.of(Call.PBC))
            .replace(",age,", ",=1+1,")
            .replace(",m,", ",</script><b>,")
            .replace(",f,", ",+f,");
    Path file = Files.writeString(dir.resolve("data.csv"), data);
    Call.of(
            "cox --data {} " + Call.DEATH + " --covariates =1+1,sex --out {}",
            file,
            dir.resolve("a"))
        .succeeded();
    Call.of(
            "predict --data {} --model {} --out {}",
            file,
            dir.resolve("a/model.json"),
            dir.resolve("b"))
        .succeeded();
    assertTrue(Files.readString(dir.resolve("a/coefficients.csv")).contains("\n'=1+1,"));
    assertTrue(Files.readString(dir.resolve("b/predictions.csv")).contains(",'+f,"));
    assertFalse(Files.readString(dir.resolve("a/report.html")).contains("</script><b>"));
  }
}
