package org.survsel.core.message;

import org.survsel.core.numeric.Progress;
import org.survsel.core.numeric.Workers;

/** The threads that a piece of work runs on, and where its progress and its warnings go. */
public record Task(Workers workers, Progress progress, Warnings warnings) {
  /** For work that nobody hears of. */
  public static Task quiet(Workers workers) {
    return new Task(workers, Progress.NONE, new Warnings());
  }

  /** A step that takes this work from one share to another. */
  public Task part(double from, double to) {
    return new Task(workers, progress.part(from, to), warnings);
  }

  public void report(double fraction, String stage) {
    progress.report(fraction, stage);
  }
}
