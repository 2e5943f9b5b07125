package org.survsel.core.operation;

/** What an empty cell of the event column stands for. */
public enum EmptyEvent {
  CENSORED,
  MISSING
}
