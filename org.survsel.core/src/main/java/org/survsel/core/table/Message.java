package org.survsel.core.table;

import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** An error or a warning as data: what is wrong, where, and what mends it. Immutable. */
public final class Message {
  /** How a caller's users know some settings, such as by their flags; empty to name none. */
  @FunctionalInterface
  public interface Naming {
    Naming NONE = settings -> "";

    String of(List<Setting> settings);
  }

  private final String cause;
  private final List<String> columns;
  private final OptionalLong row;
  private final String remedy;
  private final List<Setting> settings;
  private final List<Message> others;

  private Message(
      String cause,
      List<String> columns,
      OptionalLong row,
      String remedy,
      List<Setting> settings,
      List<Message> others) {
    this.others = others;
    this.cause = cause;
    this.columns = columns;
    this.row = row;
    this.remedy = remedy;
    this.settings = settings;
  }

  /** The cause, like the remedy, is in whole sentences. */
  public static Message of(String cause) {
    return new Message(cause, List.of(), OptionalLong.empty(), "", List.of(), List.of());
  }

  public Message about(List<String> names) {
    return new Message(cause, List.copyOf(names), row, remedy, settings, others);
  }

  /** Rows count from 0. */
  public Message inRow(long index) {
    return new Message(cause, columns, OptionalLong.of(index), remedy, settings, others);
  }

  public Message mendedBy(String advice, Setting... by) {
    return new Message(cause, columns, row, advice, List.of(by), others);
  }

  /** With a text before its cause. */
  public Message after(String start) {
    return new Message(start + cause, columns, row, remedy, settings, others);
  }

  /** With other faults of the same input, each of which gets a line of its text. */
  public Message beside(List<Message> more) {
    return new Message(cause, columns, row, remedy, settings, List.copyOf(more));
  }

  public String cause() {
    return cause;
  }

  public List<String> columns() {
    return columns;
  }

  public OptionalLong row() {
    return row;
  }

  public List<Setting> settings() {
    return settings;
  }

  /** Empty if there is none. The names of its settings stand before the last full stop. */
  public String remedy(Naming naming) {
    String names = settings.isEmpty() ? "" : naming.of(settings);
    return names.isEmpty()
        ? remedy
        : remedy.substring(0, remedy.length() - 1) + " (" + names + ").";
  }

  public String text(Naming naming) {
    return (remedy.isEmpty() ? cause : cause + " " + remedy(naming))
        + others.stream().map(other -> "\n" + other.text(naming)).collect(Collectors.joining());
  }

  @Override
  public String toString() {
    return text(Naming.NONE);
  }
}
