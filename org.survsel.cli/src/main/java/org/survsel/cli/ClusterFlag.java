package org.survsel.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The cluster column of a learner that allows for clusters without modelling them. */
final class ClusterFlag {
  @Option(
      names = "--cluster",
      paramLabel = "COLUMN",
      order = 29,
      description = "Rows with the same value may be correlated, as in one hospital.")
  private @Nullable String column;

  @Nullable String column() {
    return column;
  }
}
