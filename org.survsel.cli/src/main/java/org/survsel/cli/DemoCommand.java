package org.survsel.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description =
        "Select the risk factors of death in the Mayo Clinic's PBC study, and validate them.",
    footer = "  survsel demo --out demo")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Option(names = "--out", paramLabel = "FOLDER", description = "Default: survsel-demo.")
  private String out = "survsel-demo";

  private static int step(CommandLine line, Path data, String command, List<String> files) {
    line.getOut()
        .println(
            "\nsurvsel " + command + " --data examples/pbc.csv " + String.join(" ", files) + "\n");
    return Main.run(
        line.getOut(),
        line.getErr(),
        Stream.of(List.of(command.split(" ", -1)), List.of("--data", data.toString()), files)
            .flatMap(List::stream)
            .toArray(String[]::new));
  }

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    Path data = Files.createTempFile("pbc", ".csv");
    try (InputStream in = DemoCommand.class.getResourceAsStream("pbc.csv")) {
      Files.copy(in, data, StandardCopyOption.REPLACE_EXISTING);
      String model = Path.of(out, "model.json").toString();
      // 106 patients were not in the trial, and so have no treatment.
      int status =
          step(
              line,
              data,
              "path --time time --event status --event-value 2 --censored-value 0 --censored-value"
                  + " 1 --exclude id,trt --goal explain --shapes auto --missing impute",
              List.of("--out", out));
      return status != 0
          ? status
          : step(
              line,
              data,
              "validate --times 1825 --repeats 2",
              List.of("--model", model, "--out", Path.of(out, "validation").toString()));
    } finally {
      Files.delete(data);
    }
  }
}
