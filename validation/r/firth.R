# Firth's estimates and profile limits, by maximizing coxph's likelihood plus half the log
# determinant of its information with a general optimizer.
source("validation/r/common.R")

expected <- function(case) {
  fit <- fit_of(case, example(case$data))
  x <- scale(fit$x)
  spread <- attr(x, "scaled:scale")
  loss <- function(beta) {
    at <- coxph(fit$y ~ x, ties = case$ties, init = beta, iter.max = 0)
    -at$loglik[2] + as.numeric(determinant(at$var)$modulus) / 2
  }
  minimize <- function(f, start) {
    optim(start, f, method = "BFGS", control = list(reltol = 1e-15, ndeps = start * 0 + 1e-5))
  }
  best <- minimize(loss, coef(fit) * spread)
  excess <- function(first) {
    2 * (minimize(function(rest) loss(c(first, rest)), best$par[-1])$value - best$value)
  }
  limit <- function(side) {
    uniroot(function(b) excess(b) - qchisq(0.95, 1), best$par[1] + c(0, side), tol = 1e-10)$root
  }
  list(
    estimate = unname(best$par / spread), firstLimits = c(limit(-1), limit(1)) / spread[[1]],
    firstPValue = pchisq(excess(0), 1, lower.tail = FALSE)
  )
}

cases <- list(case_of("lung"), case_of("veteran", ties = "breslow"), case_of("heart"))
write_reference(lapply(cases, function(case) list(case = case, expected = expected(case))), "firth")
