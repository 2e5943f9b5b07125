package org.survsel.core.table;

import org.jspecify.annotations.Nullable;

/** The data, the options or a model file cannot be used. The message is written for the user. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient @Nullable Message reason;

  public InputException(String message) {
    this(Message.of(message));
  }

  public InputException(String cause, String remedy, Setting... settings) {
    this(Message.of(cause).mendedBy(remedy, settings));
  }

  public InputException(Message reason) {
    super(reason.toString());
    this.reason = reason;
  }

  public InputException(String message, Throwable cause) {
    super(message, cause);
    this.reason = null;
  }

  public Message reason() {
    return reason == null ? Message.of(String.valueOf(getMessage())) : reason;
  }
}
