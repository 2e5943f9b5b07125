package org.survsel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.survsel.core.operation.ModelExport;
import org.survsel.core.operation.SqlDialect;
import org.survsel.core.operation.SurvivalModel;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    description = "Write a model as SQL, as a calculator that needs no network, or as an equation.",
    footer = {
      "  survsel export --model out/model.json --times 365,1825 --dialect postgresql --out shared",
      "  survsel export --model out/model.json --times 1825 --format calculator --out shared"
    })
final class ExportCommand implements Callable<Integer> {
  enum Format {
    SQL,
    CALCULATOR,
    EQUATION
  }

  @Spec private CommandLine.Model.@Nullable CommandSpec spec;

  @Option(
      names = "--model",
      required = true,
      paramLabel = "FILE",
      order = 0,
      description = "A model.json from any learner.")
  private Path modelFile = Path.of("");

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FOLDER",
      order = 1,
      description = "Where model.sql, calculator.html, or equation.txt and equation.html go.")
  private Path out = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 2,
      description = "sql (default), calculator or equation.")
  private Format format = Format.SQL;

  @Option(
      names = "--times",
      paramLabel = "T",
      order = 3,
      description = "Give the survival or risk at each.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--dialect",
      paramLabel = "NAME",
      order = 4,
      description = "standard (default), postgresql, sqlite or spark.")
  private SqlDialect dialect = SqlDialect.STANDARD;

  @Option(
      names = "--table",
      paramLabel = "NAME",
      order = 5,
      description = "The table that the SQL reads, or SCHEMA.TABLE. Default: input.")
  private String table = "input";

  @Option(
      names = "--validation",
      paramLabel = "FILE",
      order = 6,
      description = "The validation.csv of this model, for the calculator to state.")
  private @Nullable Path validation;

  @Option(
      names = "--marginal",
      order = 7,
      description = "With a frailty model, take every cluster for a new one, and name none.")
  private boolean marginal;

  @Option(
      names = "--keep-clusters",
      order = 8,
      description = "With a frailty model, the clusters' names may be shared: do not warn of them.")
  private boolean keepClusters;

  @Option(
      names = "--title",
      paramLabel = "TEXT",
      order = 3,
      description = "Of the calculator or of the equation's page.")
  private String title = "";

  @Override
  public Integer call() throws IOException {
    CommandLine line = Objects.requireNonNull(spec).commandLine();
    Terminal terminal = new Terminal(line.getErr());
    ModelExport export =
        ModelExport.builder()
            .times(terminal.numbers("--times", times))
            .marginal(marginal)
            .title(title)
            .keepClusters(keepClusters)
            .build();
    try (OutputFolder folder = new OutputFolder(out)) {
      SurvivalModel model = folder.model(modelFile);
      if (format == Format.SQL) {
        folder.write("model.sql", export.sql(model, dialect, table));
        ModelExport.sqlWarnings(model).forEach(terminal::warn);
      } else if (format == Format.CALCULATOR) {
        folder.write("calculator.html", export.calculator(model, folder.wholeTable(validation)));
      } else {
        folder.write("equation.txt", export.equation(model));
        folder.writePage("equation.html", export.equationPage(model));
      }
      export.warnings(model, new FlagNames(line.getCommandSpec())).forEach(terminal::warn);
      List<String> files =
          folder.commit().stream().map(name -> out.resolve(name).toString()).toList();
      line.getOut().println("Wrote " + String.join(", ", files) + ".");
    }
    return 0;
  }
}
