package org.survsel.core.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.survsel.core.inference.MetaAnalysis;
import org.survsel.core.metrics.Metric;
import org.survsel.core.metrics.Score;
import org.survsel.core.model.Contrast;

/**
 * A score over the sites, each by the model of the others.
 *
 * @param sites those that have it, with an error
 * @param analysis on the {@code scale}
 */
public record PooledScore(
    Metric metric, double time, Scale scale, List<Site> sites, MetaAnalysis analysis) {
  /** One site's score. */
  public record Site(String name, Score score) {}

  /** On which a score is nearly normal between sites (Snell and others 2018). */
  public enum Scale {
    LOGIT,
    LOG,
    IDENTITY;

    double of(double score) {
      return switch (this) {
        case LOGIT -> Math.log(score / (1 - score));
        case LOG -> Math.log(score);
        case IDENTITY -> score;
      };
    }

    public double back(double value) {
      return switch (this) {
        case LOGIT -> 1 / (1 + Math.exp(-value));
        case LOG -> Math.exp(value);
        case IDENTITY -> value;
      };
    }

    /** The error of observed over expected is that of its logarithm already. */
    double variance(Score score) {
      return Math.pow(
          score.stdError() / (this == LOGIT ? score.value() * (1 - score.value()) : 1), 2);
    }
  }

  private static final Map<Metric, Scale> SCALES =
      Map.of(
          Metric.HARRELL_C,
          Scale.LOGIT,
          Metric.AUC,
          Scale.LOGIT,
          Metric.OBSERVED_EXPECTED,
          Scale.LOG,
          Metric.CALIBRATION_SLOPE,
          Scale.IDENTITY);

  /** Of each score that enough sites have. */
  public static List<PooledScore> of(Validation validation) {
    List<PooledScore> all = new ArrayList<>();
    List<Score> overall = validation.parts().get(0).validated();
    for (int m = 0; m < overall.size(); m++) {
      Scale scale = SCALES.get(overall.get(m).metric());
      if (scale == null) {
        continue;
      }
      List<Site> sites = new ArrayList<>();
      for (Validation.Part part : validation.parts().subList(1, validation.parts().size())) {
        Score score = part.validated().get(m);
        if (Double.isFinite(scale.of(score.value()) + scale.variance(score))
            && scale.variance(score) > 0) {
          sites.add(new Site(part.apparent().name(), score));
        }
      }
      if (sites.size() >= MetaAnalysis.FEWEST) {
        double[] values =
            sites.stream().mapToDouble(site -> scale.of(site.score().value())).toArray();
        double[] variances =
            sites.stream().mapToDouble(site -> scale.variance(site.score())).toArray();
        all.add(
            new PooledScore(
                overall.get(m).metric(),
                overall.get(m).time(),
                scale,
                sites,
                MetaAnalysis.of(values, variances)));
      }
    }
    return all;
  }

  public Contrast mean() {
    return new Contrast(
        scale.back(analysis.mean()),
        scale.back(analysis.limit(-1)),
        scale.back(analysis.limit(1)),
        Double.NaN);
  }

  /** Where the score of a new site is likely to lie. */
  public Contrast ofNewSite() {
    return new Contrast(
        scale.back(analysis.mean()),
        scale.back(analysis.limitOfNew(-1)),
        scale.back(analysis.limitOfNew(1)),
        Double.NaN);
  }
}
