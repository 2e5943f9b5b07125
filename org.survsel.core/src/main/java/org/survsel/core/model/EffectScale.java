package org.survsel.core.model;

import java.util.Locale;

/** What a model's coefficients measure. */
public enum EffectScale {
  HAZARD_RATIO("Hazard ratio"),
  SUBDISTRIBUTION_HAZARD_RATIO("Subdistribution hazard ratio"),
  TIME_RATIO("Time ratio"),
  RATE_DIFFERENCE("Rate difference");

  private final String label;

  EffectScale(String label) {
    this.label = label;
  }

  /** For a heading. */
  public String label() {
    return label;
  }

  /** For the middle of a sentence. */
  public String noun() {
    return label.toLowerCase(Locale.ROOT);
  }

  /** Whether coefficients are logarithms of ratios, and not differences. */
  public boolean multiplicative() {
    return this != RATE_DIFFERENCE;
  }

  /** Whether the ratios are those of times, so that above 1 the event comes later. */
  public boolean accelerates() {
    return this == TIME_RATIO;
  }

  /** What a positive coefficient raises, as in "the rate of the event". */
  public String raises() {
    return switch (this) {
      case HAZARD_RATIO, RATE_DIFFERENCE -> "rate of";
      case SUBDISTRIBUTION_HAZARD_RATIO -> "risk of";
      case TIME_RATIO -> "time to";
    };
  }
}
