package org.survsel.core.recipe;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.survsel.core.penalty.AdaptiveLasso;
import org.survsel.core.penalty.BestSubset;
import org.survsel.core.penalty.EfficientAdaptiveShrinkage;
import org.survsel.core.penalty.ElasticNet;
import org.survsel.core.penalty.Hard;
import org.survsel.core.penalty.Mcp;
import org.survsel.core.penalty.PathMethod;
import org.survsel.core.penalty.PenaltyPath;
import org.survsel.core.penalty.Scad;

/** The penalties, each with the option that shapes it and the way to its path. */
public enum PenaltyKind {
  NONE(null),
  LASSO(null),
  RIDGE(null),
  ELASTIC_NET(NumericOption.ALPHA),
  ADAPTIVE(NumericOption.GAMMA),
  EAS(NumericOption.GAMMA),
  SCAD(NumericOption.SCAD_CONCAVITY),
  MCP(NumericOption.MCP_CONCAVITY),
  HARD(null),
  SUBSET(null);

  private final @Nullable NumericOption shape;

  PenaltyKind(@Nullable NumericOption shape) {
    this.shape = shape;
  }

  public Optional<NumericOption> shape() {
    return Optional.ofNullable(shape);
  }

  /** Whether it has local minima, and so a choice of solver. */
  public boolean concave() {
    return this == SCAD || this == MCP || this == HARD;
  }

  PathMethod method(double parameter, Solver solver, OptionalDouble fraction) {
    return switch (this) {
      case NONE, LASSO -> new PenaltyPath(ElasticNet.LASSO);
      case RIDGE -> new PenaltyPath(ElasticNet.RIDGE);
      case ELASTIC_NET -> new PenaltyPath(new ElasticNet(parameter));
      case ADAPTIVE -> new AdaptiveLasso(parameter);
      case EAS -> new EfficientAdaptiveShrinkage(parameter, fraction);
      case SCAD -> solver.method(new Scad(parameter));
      case MCP -> solver.method(new Mcp(parameter));
      case HARD -> solver.method(new Hard());
      case SUBSET -> new BestSubset();
    };
  }
}
