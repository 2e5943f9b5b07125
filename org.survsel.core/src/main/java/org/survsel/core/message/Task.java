package org.survsel.core.message;

import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;

/**
 * The threads that a piece of work runs on, and where its progress and its warnings go.
 *
 * @param repeated whether it is a fit on a resample, of which only the model's terms and
 *     predictions are read
 */
public record Task(Workers workers, Progress progress, Warnings warnings, boolean repeated) {
  public Task(Workers workers, Progress progress, Warnings warnings) {
    this(workers, progress, warnings, false);
  }

  /** For work that nobody hears of. */
  public static Task quiet(Workers workers) {
    return new Task(workers, Progress.NONE, new Warnings());
  }

  public static Task onResample(Workers workers) {
    return new Task(workers, Progress.NONE, new Warnings(), true);
  }

  /** A step that takes this work from one share to another. */
  public Task part(double from, double to) {
    return new Task(workers, progress.part(from, to), warnings, repeated);
  }

  /** The same work with warnings of its own. */
  public Task apart() {
    return new Task(workers, progress, new Warnings(), repeated);
  }

  /** A new stage is also a place to stop at. */
  public void report(double fraction, String stage) {
    workers.checkCancelled();
    progress.report(fraction, stage);
  }
}
