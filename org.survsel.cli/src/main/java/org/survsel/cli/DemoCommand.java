package org.survsel.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "demo",
    description = "Select the risk factors of death in the Mayo Clinic's PBC trial.",
    footer = "  survsel demo --out demo")
final class DemoCommand implements Callable<Integer> {
  @Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Option(names = "--out", paramLabel = "FOLDER", description = "Default: survsel-demo.")
  private String out = "survsel-demo";

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    Path data = Files.createTempFile("pbc", ".csv");
    try (InputStream in = DemoCommand.class.getResourceAsStream("pbc.csv")) {
      Files.copy(in, data, StandardCopyOption.REPLACE_EXISTING);
      String options = "--time time --event status --event-value 2 --exclude id --subsamples 50";
      line.getOut()
          .println("survsel path --data examples/pbc.csv " + options + " --out " + out + "\n");
      return Main.run(
          line.getOut(),
          line.getErr(),
          Stream.concat(
                  Stream.of("path", "--data", data.toString(), "--out", out),
                  Pattern.compile(" ").splitAsStream(options))
              .toArray(String[]::new));
    } finally {
      Files.delete(data);
    }
  }
}
