package org.survsel.validation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.survsel.cli.file.Hints;
import org.survsel.cli.file.TableFile;
import org.survsel.core.table.Schema;
import org.survsel.core.table.Table;

/** Runs one study: a simulation with a number of replicates, or an analysis of a file. */
public final class Studies {
  static final Map<String, IntConsumer> SIMULATIONS =
      new TreeMap<>(
          Map.of(
              "fan-li",
              FanLi::simulate,
              "zou",
              Zou::simulate,
              "tang",
              TangLiLian::simulate,
              "ma-luo",
              MaLuo::simulate,
              "ma-luo-large",
              MaLuo::large,
              "du-linear",
              DuMaLiang::linearTerms,
              "du-smooth",
              DuMaLiang::smoothTerms,
              "frailty",
              SharedFrailty::simulate,
              "dependence",
              DependentRows::simulate,
              "tuning",
              TuningRules::simulate));

  private static final Map<String, Consumer<Table>> ANALYSES =
      new TreeMap<>(
          Map.of(
              "nursing-home",
              NursingHome::analyse,
              "support",
              MaLuo::support,
              "std",
              Reinfection::analyse,
              "sorlie",
              TuningRules::sorlie));

  private Studies() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length == 2 && args[0].equals("benchmark")) {
      switch (args[1]) {
        case "peers" -> Benchmark.peers();
        case "reading" -> Reading.compare();
        case "growth" -> Scale.growth();
        case "capacity" -> Scale.capacity();
        default -> usage();
      }
    } else if (args.length == 2 && SIMULATIONS.containsKey(args[0])) {
      SIMULATIONS.get(args[0]).accept(Integer.parseInt(args[1]));
    } else if (args.length == 2 && ANALYSES.containsKey(args[0])) {
      ANALYSES.get(args[0]).accept(read(Path.of(args[1])));
    } else {
      usage();
    }
  }

  private static void usage() {
    System.err.println("validation/run " + String.join("|", SIMULATIONS.keySet()) + " REPLICATES");
    System.err.println("validation/run " + String.join("|", ANALYSES.keySet()) + " FILE");
    System.err.println("validation/run benchmark peers|reading|growth|capacity");
    System.exit(2);
  }

  static Table read(Path file) throws IOException {
    return TableFile.open(file, Hints.NONE, System.err::println)
        .load(TableFile.Request.of(Schema::names, List.of()));
  }
}
