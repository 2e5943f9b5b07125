package org.survsel.core.model;

/** What every learner reports about its fit. Rows and events are counted without weights. */
public record FitStatistics(
    int n,
    int events,
    int rowsDropped,
    double logLikelihood,
    double nullLogLikelihood,
    double concordance,
    boolean converged) {}
