package org.survsel.core.message;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/**
 * Collects a run's warnings, each once, with those that may change the conclusion first. For one
 * thread.
 */
public final class Warnings {
  private enum Rank {
    GRAVE,
    ORDINARY,
    NOTE
  }

  private record Ranked(Message message, Rank rank) {}

  private final Map<String, Ranked> byCause = new LinkedHashMap<>();
  private final List<String> cautions = new ArrayList<>();

  private void add(Message warning, Rank rank) {
    byCause.putIfAbsent(warning.cause(), new Ranked(warning, rank));
  }

  public void add(Message warning) {
    add(warning, Rank.ORDINARY);
  }

  public void add(String cause) {
    add(Message.of(cause));
  }

  public void add(String cause, String remedy, Setting... settings) {
    add(Message.of(cause).mendedBy(remedy, settings));
  }

  /** The result may be wrong as a whole. */
  public void grave(Message warning) {
    add(warning, Rank.GRAVE);
  }

  public void grave(String cause, String remedy, Setting... settings) {
    grave(Message.of(cause).mendedBy(remedy, settings));
  }

  /** Says what was done, and casts no doubt on the result. */
  public void note(String text) {
    add(Message.of(text), Rank.NOTE);
  }

  /** A grave warning that a model repeats wherever it predicts. */
  public void caution(Message warning) {
    grave(warning);
    cautions.add(warning.toString());
  }

  /** Those of a part of the work, each with a text before it. */
  public void addAll(Warnings part, String start) {
    part.byCause.values().forEach(each -> add(each.message().after(start), each.rank()));
  }

  public List<Message> all() {
    return byCause.values().stream()
        .sorted(Comparator.comparing(Ranked::rank))
        .map(Ranked::message)
        .toList();
  }

  public List<String> cautions() {
    return List.copyOf(cautions);
  }
}
