package org.survsel.validation;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.survsel.core.operation.Algorithm;
import org.survsel.core.operation.CoxLearner;
import org.survsel.core.operation.Learner;
import org.survsel.core.operation.PenalizedPath;
import org.survsel.core.operation.PenaltyType;
import org.survsel.core.operation.TuningRule;
import org.survsel.core.table.Table;

/** Tables 1 and 2 of Fan and Li (2002). Tables 3 and 4 have the same form. */
final class FanLi {
  /** A method, with the paper's model error, zeros and, where it gives them, spreads. */
  record Method(String name, Learner learner, String paper) {}

  private FanLi() {}

  static void simulate(int replicates) {
    Learner full = CoxLearner.builder(Data.options().build()).build();
    Function<PenaltyType, Learner> published =
        penalty ->
            PenalizedPath.builder(Data.options().build())
                .penalty(penalty)
                .algorithm(Algorithm.FROM_FULL)
                .tuning(TuningRule.GCV)
                .build();
    Learner scad = published.apply(PenaltyType.SCAD);
    Learner lasso = SparseDesign.path(PenaltyType.LASSO, TuningRule.GCV);
    Learner hard = published.apply(PenaltyType.HARD);
    Learner subset = SparseDesign.path(PenaltyType.SUBSET, TuningRule.BIC);
    Learner defaults = SparseDesign.path(PenaltyType.SCAD, TuningRule.AUTO);
    compare(
        "Fan and Li, n = 75",
        replicates,
        random -> SparseDesign.draw(random, 75, SparseDesign.BETA),
        full,
        new Method("SCAD", scad, "0.37;4.34;0.18"),
        new Method("Lasso", lasso, "0.46;4.05;0.10"),
        new Method("HARD", hard, "0.39;4.87;0.29"),
        new Method("Best subset", subset, "0.45;4.75;0.15"),
        new Method("Oracle", SparseDesign.oracle(), "0.31;5;0"),
        new Method("Our defaults", defaults, "-;-;-"));
    compare(
        "Fan and Li, n = 100",
        replicates,
        random -> SparseDesign.draw(random, 100, SparseDesign.BETA),
        full,
        new Method("SCAD", scad, "0.33;4.33;0.03;0.191, 0.154;0.143, 0.169;0.188, 0.141"),
        new Method("Lasso", lasso, "0.46;3.99;0.02;0.190, 0.150;0.163, 0.143;0.157, 0.118"),
        new Method("HARD", hard, "0.44;4.84;0.08;0.180, 0.161;0.155, 0.175;0.144, 0.147"),
        new Method("Best subset", subset, "0.46;4.76;0.06;0.184, 0.161;0.154, 0.175;0.141, 0.148"),
        new Method(
            "Oracle", SparseDesign.oracle(), "0.34;5;0;0.173, 0.156;0.165, 0.169;0.137, 0.147"),
        new Method("Our defaults", defaults, "-;-;-;-;-;-"));
  }

  static void compare(
      String title, int replicates, Function<Random, Table> draw, Learner full, Method... methods) {
    int columns = 1 + methods[0].paper().split(";", -1).length;
    Markdown.header(
        title,
        Arrays.copyOf(
            new String[] {
              "Method",
              "MRME",
              "Correct zeros",
              "Wrong zeros",
              "b1: SD, SE",
              "b4: SD, SE",
              "b7: SD, SE"
            },
            columns));
    for (Method method : methods) {
      Replicates runs =
          Replicates.run(
              replicates,
              random -> {
                Table table = draw.apply(random);
                Fit fit = Fit.of(method.learner(), table);
                double[] kept = fit.selection(SparseDesign.BETA);
                return Replicates.join(
                    new double[] {
                      SparseDesign.modelError(fit) / SparseDesign.modelError(Fit.of(full, table)),
                      5 - kept[1],
                      3 - kept[0]
                    },
                    SparseDesign.estimatesAndErrors(fit));
              });
      List<String> ours =
          List.of(
              runs.median(0, 2),
              runs.mean(1, 2),
              runs.mean(2, 2),
              runs.spreadAndError(3, 6),
              runs.spreadAndError(4, 7),
              runs.spreadAndError(5, 8));
      Markdown.compared(method.name(), ours.subList(0, columns - 1), method.paper());
    }
  }
}
