package org.survsel.core.message;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Work that several readers may ask for, and that is done for the first. */
public final class Once<T> implements Function<Task, T> {
  private final Function<Task, T> work;
  private @Nullable T result;

  public Once(Function<Task, T> work) {
    this.work = work;
  }

  @Override
  public synchronized T apply(Task task) {
    if (result == null) {
      result = work.apply(task);
    }
    return result;
  }
}
