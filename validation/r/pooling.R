# Reference values of Rubin's rules, and of the tests that pool several imputations.
source("validation/r/common.R")
suppressPackageStartupMessages(library(mice))

# Fits on overlapping parts of a table stand in for those of its imputations.
fits_of <- function(count, terms) {
  data <- example("pbc")
  lapply(seq_len(count), function(k) {
    coxph(reformulate(terms, "Surv(time, status == 2)"), data[seq_len(nrow(data)) %% 7 != k, ])
  })
}

# The statistic, the denominator's degrees of freedom and the p-value of an F test.
f_test <- function(statistic, k, degrees) {
  list(
    statistic = k * statistic, degrees = degrees,
    p = pf(statistic, k, degrees, lower.tail = FALSE)
  )
}

# Li, Raghunathan and Rubin (1991). `estimates` has a row for each imputation.
d1 <- function(estimates, covariances) {
  m <- nrow(estimates)
  k <- ncol(estimates)
  within <- Reduce(`+`, covariances) / m
  r <- (1 + 1 / m) * sum(diag(cov(estimates) %*% solve(within))) / k
  t <- k * (m - 1)
  many <- 4 + (t - 4) * (1 + (1 - 2 / t) / r)^2
  few <- t * (1 + 1 / k) * (1 + 1 / r)^2 / 2
  wald <- mahalanobis(colMeans(estimates), rep(0, k), within)
  f_test(wald / (k * (1 + r)), k, if (t > 4) many else few)
}

# Li, Meng, Raghunathan and Rubin (1991).
d2 <- function(statistics, k) {
  m <- length(statistics)
  r <- (1 + 1 / m) * var(sqrt(statistics))
  statistic <- (mean(statistics) / k - (m + 1) / (m - 1) * r) / (1 + r)
  f_test(statistic, k, k^(-3 / m) * (m - 1) * (1 + 1 / r)^2)
}

reference <- function(count, terms, degrees) {
  fits <- fits_of(count, terms)
  # The inputs are rounded, so that the file holds them exactly.
  estimates <- signif(t(vapply(fits, coef, numeric(length(terms)))), 6)
  covariances <- lapply(fits, function(fit) signif(vcov(fit), 6))
  each <- lapply(seq_along(terms), function(j) {
    variances <- vapply(covariances, function(v) v[j, j], 0)
    pool.scalar(estimates[, j], variances, n = degrees, k = 0)
  })
  part <- function(name) vapply(each, `[[`, 0, name)
  error <- sqrt(part("t"))
  margin <- qt(0.95, part("df")) * error
  p <- 2 * pt(-abs(part("qbar") / error), part("df"))
  statistics <- vapply(fits, function(fit) signif(unname(fit$wald.test), 6), 0)
  case <- list(
    estimates = unname(estimates), covariances = lapply(covariances, unname),
    degrees = degrees, level = 0.9, statistics = statistics
  )
  list(case = case, expected = list(
    estimate = part("qbar"), stdError = error, missingInformation = part("fmi"),
    lower = part("qbar") - margin, upper = part("qbar") + margin, p = p,
    total = unname(Reduce(`+`, covariances) / count + (1 + 1 / count) * cov(estimates)),
    d1 = d1(estimates, covariances), d2 = d2(statistics, length(terms)),
    d1OfTwo = d1(estimates[, 1:2], lapply(covariances, function(v) v[1:2, 1:2]))
  ))
}

write_reference(list(
  reference(2, c("age", "bili", "albumin"), 12),
  reference(3, c("age", "platelet"), 40),
  reference(6, c("age", "bili", "albumin", "protime"), 150)
), "pooling")
