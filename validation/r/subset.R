# The best subset of each size, by fitting every one of them.
source("validation/r/common.R")

twelve <- c(
  "age", "sex", "ascites", "hepato", "spiders", "edema", "bili", "albumin", "copper", "ast",
  "protime", "stage"
)
cases <- list(
  case_of("pbc", covariates = twelve),
  case_of("veteran", stratified = TRUE, weights = "count", offset = "shift", ties = "breslow")
)

expected <- function(case) {
  full <- fit_of(case, example(case$data))
  p <- ncol(full$x)
  fit_columns <- function(columns) {
    coxph.fit(
      full$x[, columns, drop = FALSE], full$y, full$strata, full$offset, NULL,
      coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 100), full$weights, case$ties, NULL,
      resid = FALSE
    )
  }
  best <- lapply(seq_len(p), function(size) {
    subsets <- combn(p, size, simplify = FALSE)
    likelihoods <- vapply(subsets, function(columns) fit_columns(columns)$loglik[2], 0)
    columns <- subsets[[which.max(likelihoods)]]
    list(
      loglik = max(likelihoods),
      estimate = replace(numeric(p), columns, fit_columns(columns)$coefficients)
    )
  })
  loglik <- vapply(best, `[[`, 0, "loglik")
  events <- sum(full$y[, 2] * if (is.null(full$weights)) 1 else full$weights)
  chosen <- function(cost) best[[which.min(-2 * loglik + cost * seq_len(p))]]$estimate
  list(
    estimate = t(vapply(best, `[[`, numeric(p), "estimate")),
    aic = chosen(2), bic = chosen(log(events))
  )
}

references <- lapply(cases, function(case) list(case = case, expected = expected(case)))
write_reference(references, "subset")
