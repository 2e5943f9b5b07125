# Reference values of tightly converged gamma frailty fits.
source("validation/r/common.R")

reference <- function(data, cluster, covariates, ties = "breslow", strata = NULL, start = NULL) {
  case <- list(
    data = data, time = if (is.null(start)) "time" else "stop", eventValue = "1", ties = ties,
    event = if (is.null(start)) "status" else "event", covariates = covariates, cluster = cluster
  )
  case$strata <- strata
  case$start <- start
  fit_with <- function(argument) {
    term <- sprintf("frailty(%s, %s, sparse = TRUE)", cluster, argument)
    coxph(
      formula_of(modifyList(case, list(covariates = c(covariates, term)))),
      data = example(data), ties = ties,
      control = coxph.control(eps = 1e-11, toler.chol = 1e-12, iter.max = 200, outer.max = 100)
    )
  }
  marginal <- function(variance) fit_with(paste("theta =", variance))$history[[1]]$c.loglik
  fit <- fit_with("eps = 1e-10")
  variance <- fit$history[[1]]$theta
  top <- fit$history[[1]]$c.loglik
  plain <- fit_of(case, example(data))$loglik[2]
  limit <- function(range) {
    uniroot(function(v) 2 * (top - marginal(v)) - qchisq(0.95, 1), range, tol = 1e-7)$root
  }
  list(case = case, expected = list(
    estimate = unname(coef(fit)), variance = variance, loglik = top, frailty = exp(fit$frail),
    test = 2 * (top - plain), upper = limit(c(variance, 12)),
    lower = if (2 * (top - plain) > qchisq(0.95, 1)) limit(c(1e-4, variance)) else 0
  ))
}

write_reference(list(
  reference("kidney", "id", c("age", "sex")),
  reference("kidney", "id", c("age", "sex"), ties = "efron"),
  reference("rats", "litter", "rx"),
  reference("rats", "litter", c("rx", "sex")),
  reference("rats", "litter", "rx", strata = "sex"),
  reference("heart", "centre", c("age", "transplant"), start = "start")
), "frailty")
