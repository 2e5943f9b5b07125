# Reference paths of a tightly converged glmnet, which handles ties by Breslow's method.
source("validation/r/common.R")
suppressPackageStartupMessages(library(glmnet))

wider <- c("age", "sex", "ascites", "hepato", "edema", "bili", "albumin", "copper", "ast", "stage")
cases <- list(
  case_of("pbc", covariates = wider, alpha = 1),
  case_of("pbc", covariates = wider, alpha = 0.5),
  case_of("pbc", covariates = wider, alpha = 0),
  case_of("lung", alpha = 1, weights = "share", offset = "shift"),
  case_of("veteran", alpha = 1),
  case_of("veteran", alpha = 1, standardize = FALSE),
  case_of("veteran", alpha = 1, stratified = TRUE),
  case_of("heart", alpha = 1)
)

expected <- function(case) {
  fit <- fit_of(case, example(case$data))
  # glmnet keeps a row censored at an event time in the risk set by adding 100 * 2^-52 to its time.
  # Above 256 that rounds away, and its fit depends on row order. An exact change of unit avoids it.
  y <- fit$y
  y[, -ncol(y)] <- unclass(y)[, -ncol(y)] / 8192
  if (!is.null(case$strata)) y <- stratifySurv(y, fit$strata)
  glmnet.control(fdev = 0, devmax = 1, epsnr = 1e-14, mxitnr = 1000)
  lambda <- 0.3 * 0.6^(0:11)
  path <- glmnet(
    fit$x, y,
    family = "cox", alpha = case$alpha, lambda = lambda, weights = fit$weights,
    offset = fit$offset, standardize = !isFALSE(case$standardize), thresh = 1e-20, maxit = 1e8
  )
  list(lambda = lambda, estimate = unname(t(as.matrix(path$beta))))
}

write_reference(lapply(cases, function(case) {
  case$ties <- "breslow"
  list(case = case, expected = expected(case))
}), "glmnet")
