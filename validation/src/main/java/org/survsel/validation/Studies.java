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
          Map.ofEntries(
              Map.entry("fan-li", FanLi::simulate),
              Map.entry("zou", Zou::simulate),
              Map.entry("zou-readings", ZouReadings::simulate),
              Map.entry("tang", TangLiLian::simulate),
              Map.entry("ma-luo", MaLuo::simulate),
              Map.entry("ma-luo-large", MaLuo::large),
              Map.entry("du-linear", DuMaLiang::linearTerms),
              Map.entry("du-smooth", DuMaLiang::smoothTerms),
              Map.entry("frailty", SharedFrailty::simulate),
              Map.entry("dependence", DependentRows::simulate),
              Map.entry("inference", AfterSelection::simulate),
              Map.entry("missing", AfterSelection::missingValues),
              Map.entry("imputed-effects", JudgedImputation::bentEffects),
              Map.entry("every-learner", JudgedImputation::everyLearner),
              Map.entry("shapes", ChosenShapes::simulate),
              Map.entry("findings", OneAnswer::complete),
              Map.entry("findings-imputed", OneAnswer::imputed),
              Map.entry("findings-wide", OneAnswer::wide),
              Map.entry("proportionality", ProportionalityAlarms::simulate),
              Map.entry("visits", BetweenVisits::simulate),
              Map.entry("effects", AdjustedEffects::simulate),
              Map.entry("comparison", ComparedModels::simulate),
              Map.entry("optimism", Optimism::simulate),
              Map.entry("competing", CompetingEvents::simulate),
              Map.entry("tuning", TuningRules::simulate)));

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
    if (args.length == 3 && args[0].equals("benchmark") && args[1].equals("peers")) {
      Benchmark.run(args[2]);
    } else if (args.length == 2 && args[0].equals("benchmark")) {
      benchmark(args[1]);
    } else if (args.length == 3 && args[0].equals("sql")) {
      SqlCheck.run(args[1], args[2]);
    } else if (args.length == 3 && args[0].equals("van-geloven")) {
      CompetingEvents.vanGeloven(read(Path.of(args[1])), read(Path.of(args[2])));
    } else if (args.length == 2 && args[0].equals("held-out")) {
      HeldOut.compare(Path.of(args[1]));
    } else if (args.length == 2 && SIMULATIONS.containsKey(args[0])) {
      SIMULATIONS.get(args[0]).accept(Integer.parseInt(args[1]));
    } else if (args.length == 2 && ANALYSES.containsKey(args[0])) {
      ANALYSES.get(args[0]).accept(read(Path.of(args[1])));
    } else {
      usage();
    }
  }

  private static void benchmark(String name) throws IOException, InterruptedException {
    switch (name) {
      case "peers" -> Benchmark.run("");
      case "start" -> Startup.compare();
      case "reading" -> Reading.compare();
      case "pauses" -> Pauses.compare();
      case "growth" -> Scale.growth();
      case "capacity" -> Scale.capacity();
      default -> usage();
    }
  }

  private static void usage() {
    System.err.println("validation/run " + String.join("|", SIMULATIONS.keySet()) + " REPLICATES");
    System.err.println("validation/run " + String.join("|", ANALYSES.keySet()) + " FILE");
    System.err.println("validation/run held-out FOLDER");
    System.err.println("DRIVER=JARS validation/run sql DIALECT ADDRESS");
    System.err.println("validation/run van-geloven DEVELOPMENT_FILE VALIDATION_FILE");
    System.err.println(
        "validation/run benchmark peers [WORD]|start|reading|pauses|growth|capacity");
    System.exit(2);
  }

  static Table read(Path file) throws IOException {
    return TableFile.open(file, Hints.NONE, System.err::println)
        .load(TableFile.Request.of(Schema::names, List.of()));
  }
}
