package org.survsel.core.additive;

import java.util.List;

/**
 * The coefficients that vary with the exposure, which is the smooth column of the roles.
 *
 * @param bandwidth in the exposure's unit; NaN to choose it
 * @param basisSize 0 to choose it
 * @param lambdas of the functions' penalty, falling; empty for a grid
 */
public record VaryingPlan(
    List<String> columns, double bandwidth, int basisSize, double[] lambdas) {}
