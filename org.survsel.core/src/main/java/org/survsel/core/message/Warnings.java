package org.survsel.core.message;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.survsel.core.table.Message;
import org.survsel.core.table.Setting;

/** Collects a run's warnings, each once. For one thread. */
public final class Warnings {
  private final Map<String, Message> byCause = new LinkedHashMap<>();
  private final List<String> cautions = new ArrayList<>();

  public void add(Message warning) {
    byCause.putIfAbsent(warning.cause(), warning);
  }

  public void add(String cause) {
    add(Message.of(cause));
  }

  public void add(String cause, String remedy, Setting... settings) {
    add(Message.of(cause).mendedBy(remedy, settings));
  }

  /** A warning that a model repeats wherever it predicts. */
  public void caution(Message warning) {
    add(warning);
    cautions.add(warning.toString());
  }

  public List<Message> all() {
    return List.copyOf(byCause.values());
  }

  public List<String> cautions() {
    return List.copyOf(cautions);
  }
}
