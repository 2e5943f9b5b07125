package org.survsel.cli;

import java.util.ArrayList;
import java.util.List;
import org.survsel.core.operation.Defaults;
import picocli.CommandLine.Option;

/** The options of what is scored. */
final class ScoringFlags {
  @Option(
      names = "--times",
      paramLabel = "T",
      order = 10,
      description = "Default: the quartiles of the model's event times.")
  private List<String> times = new ArrayList<>();

  @Option(
      names = "--thresholds",
      paramLabel = "RISK",
      order = 20,
      description = "Of the net benefit. Default: from 0.01 to 0.95.")
  private List<String> thresholds = new ArrayList<>();

  @Option(
      names = "--calibration-groups",
      paramLabel = "N",
      order = 21,
      description = "Default: ${DEFAULT-VALUE}.")
  private int calibrationGroups = Defaults.CALIBRATION_GROUPS;

  double[] times(Job job) {
    return job.numbers("--times", times);
  }

  double[] thresholds(Job job) {
    return job.numbers("--thresholds", thresholds);
  }

  int calibrationGroups() {
    return calibrationGroups;
  }
}
