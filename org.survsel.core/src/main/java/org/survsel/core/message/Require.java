package org.survsel.core.message;

import org.survsel.core.table.InputException;

/** Refuses input with a message for the user. */
public final class Require {
  private Require() {}

  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
