package org.survsel.core.findings;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.survsel.core.formula.Formula;
import org.survsel.core.inference.ChiSquare;
import org.survsel.core.inference.JointEstimate;
import org.survsel.core.inference.SmoothContrasts;
import org.survsel.core.model.Coefficient;
import org.survsel.core.model.EffectScale;

/**
 * What findings are made from.
 *
 * @param coefficients of all candidate terms
 * @param estimates by covariate or interaction
 * @param smoothColumns those with a function that the estimator fits itself, and whether that is in
 *     the model
 * @param forms by column, the number of forms among which the data have chosen, where that is more
 *     than 1
 * @param kept the effects that always stay
 * @param frequencies for each coefficient, the share of subsamples that selected it; empty without
 *     any
 */
public record Evidence(
    String cause,
    Formula formula,
    EffectScale scale,
    double level,
    Findings.Basis basis,
    List<Coefficient> coefficients,
    Function<String, JointEstimate> estimates,
    Map<String, Boolean> smoothColumns,
    SmoothContrasts smoothContrasts,
    Map<String, Integer> forms,
    List<String> kept,
    List<ChiSquare> proportionality,
    double[] frequencies,
    int subsamples) {}
