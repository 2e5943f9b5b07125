package org.survsel.core.message;

import org.survsel.core.table.InputException;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** Refuses input with a message for the user. */
public final class Require {
  private Require() {}

  public static void that(boolean condition, String message) {
    that(condition, Message.of(message));
  }

  public static void that(boolean condition, String cause, String remedy, Setting... settings) {
    that(condition, Message.of(cause).mendedBy(remedy, settings));
  }

  public static void that(boolean condition, Message message) {
    if (!condition) {
      throw new InputException(message);
    }
  }
}
