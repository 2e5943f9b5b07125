# Reference values for curves of dependent rows, and for curves that start late.
source("validation/r/common.R")

times <- c(24, 60, 120)
data <- example("mgus2")
data$row <- seq_len(nrow(data))
data$family <- data$row %% 97
data$entry <- floor(data$time * (data$row %% 4) / 8)

clustered <- function(from) {
  kept <- data[data$time >= from, ]
  any <- survfit(
    Surv(entry, time, status > 0) ~ 1, kept,
    id = kept$row, cluster = kept$family, robust = TRUE, influence = TRUE
  )
  at <- findInterval(times, any$time)
  # Each row's influence on the risk, by a small change of its family's weight.
  risk <- function(weight) {
    fit <- survfit(
      Surv(entry, time, factor(status)) ~ 1, kept,
      id = kept$row, weights = weight, se.fit = FALSE
    )
    fit$pstate[findInterval(times, fit$time), 2]
  }
  pull <- sapply(unique(kept$family), function(family) {
    step <- 1e-4 * (kept$family == family)
    (risk(1 + step) - risk(1 - step)) / 2e-4
  })
  widths <- diff(pmin(c(any$time, Inf), max(times)))
  test <- coxph(Surv(entry, time, status > 0) ~ sex, kept, cluster = kept$family, ties = "breslow")
  list(case = list(from = from, times = times), expected = list(
    survival = any$surv[at], survival_error = sqrt(colSums(any$influence.surv[, at]^2)),
    mean_error = sqrt(sum((any$influence.surv %*% widths)^2)),
    risk = risk(rep(1, nrow(kept))), risk_error = sqrt(rowSums(pull^2)),
    chi_square = drop(test$rscore)
  ))
}
write_reference(lapply(c(0, 12), clustered), "clustered-curves")
