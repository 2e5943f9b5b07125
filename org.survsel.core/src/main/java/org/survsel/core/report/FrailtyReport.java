package org.survsel.core.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.survsel.core.frailty.FrailtyFit;
import org.survsel.core.model.Contrast;
import org.survsel.core.numeric.IndexSort;
import org.survsel.core.numeric.Vectors;

/** The page of the Frailty Learner. */
public final class FrailtyReport {
  private static final int MAX_CLUSTERS = 150;

  private FrailtyReport() {}

  public static LearnerPage of(FrailtyFit fit) {
    FrailtyFit.Heterogeneity found = fit.heterogeneity();
    String level = Digits.percent(fit.path().model().provenance().level());
    Contrast spread =
        new Contrast(
            found.variance().estimate(),
            found.variance().lower(),
            found.variance().upper(),
            found.pValue());
    Section variance =
        new Section.Grid(
            "How much do the clusters differ?",
            "The hazard ratios above compare rows of one cluster. Kendall's tau is the rank"
                + " correlation of two times in a cluster. The test is against the plain Cox"
                + " model.",
            List.of("Frailty variance", level + " interval", "Kendall's tau", "Chi-square", "p"),
            List.of(
                List.of(
                    variance(spread.estimate()),
                    variance(spread.lower()) + " to " + variance(spread.upper()),
                    Digits.fixed(found.kendallsTau(), 2),
                    Digits.fixed(found.test().statistic(), 2),
                    Digits.pValue(found.pValue()))));
    return PathReport.of(
        fit.path(),
        "Shared frailty regression",
        List.of(
            new Report.Fact("The same without the frailties", Digits.fixed(fit.concordance(), 3)),
            new Report.Fact("Clusters", Integer.toString(fit.clusters().size())),
            new Report.Fact("Frailty variance", variance(spread.estimate()))),
        found.variance().estimate() == 0
            ? List.of(variance)
            : List.of(variance, caterpillar(fit.clusters(), level)));
  }

  private static Section caterpillar(List<FrailtyFit.Cluster> clusters, String level) {
    int[] order =
        IndexSort.order(clusters.stream().mapToDouble(FrailtyFit.Cluster::frailty).toArray());
    double[] ranks =
        Arrays.stream(Vectors.grid(1, order.length, Math.min(order.length, MAX_CLUSTERS)))
            .map(Math::rint)
            .toArray();
    Function<ToDoubleFunction<FrailtyFit.Cluster>, double[]> each =
        part ->
            Arrays.stream(ranks)
                .map(rank -> part.applyAsDouble(clusters.get(order[(int) rank - 1])))
                .toArray();
    Chart chart =
        new Chart(
            "",
            new Chart.Axis("Clusters, by frailty", Chart.Scale.FROM_ZERO),
            new Chart.Axis("Frailty", Chart.Scale.FROM_ZERO),
            List.of(
                Chart.Series.of(
                    "",
                    Chart.Style.REFERENCE,
                    new double[] {0, order.length + 1},
                    new double[] {1, 1}),
                new Chart.Series(
                    "",
                    Chart.Style.DOTS,
                    ranks,
                    each.apply(FrailtyFit.Cluster::frailty),
                    each.apply(FrailtyFit.Cluster::lower),
                    each.apply(FrailtyFit.Cluster::upper))),
            Double.NaN);
    return new Section.Charts(
        "Frailty of each cluster",
        "A frailty multiplies the hazard of a cluster's rows. Lines are "
            + level
            + " intervals. Lowest: "
            + clusters.get(order[0]).name()
            + ". Highest: "
            + clusters.get(order[order.length - 1]).name()
            + "."
            + (order.length > MAX_CLUSTERS
                ? " " + MAX_CLUSTERS + " evenly spaced clusters are shown."
                : ""),
        List.of(chart));
  }

  private static String variance(double value) {
    return Digits.fixed(value, value > 0 && value < 0.1 ? 3 : 2);
  }
}
