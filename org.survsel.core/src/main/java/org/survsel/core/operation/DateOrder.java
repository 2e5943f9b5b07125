package org.survsel.core.operation;

/** How a date such as 03/04/2020 is read. */
public enum DateOrder {
  /** As the other dates show. If none does, the table is refused. */
  AUTO,
  /** The day comes first. */
  DMY,
  /** The month comes first. */
  MDY
}
