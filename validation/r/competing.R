# Reference values for competing risks and for effects that change over time.
source("validation/r/common.R")
suppressPackageStartupMessages({
  library(riskRegression)
  library(prodlim)
})
new_rows <- 1:6

competing <- list(
  mgus2 = list(
    data = "mgus2", time = "time", event = "status", eventValue = "1", ties = "efron",
    covariates = c("age", "sex"), times = c(120, 240, 360)
  ),
  pbc = case_of("pbc", covariates = c("age", "bili", "albumin"))
)

cause_specific <- function(case) {
  data <- example(case$data)
  terms <- c(case$covariates, sprintf("strata(%s)", case$strata))
  fit <- CSC(reformulate(terms, "Hist(time, status)"), data, ties = case$ties, eps = 1e-11)
  causes <- c(case$eventValue, setdiff(c("1", "2"), case$eventValue))
  models <- fit$models[paste("Cause", causes)]
  risks <- lapply(causes, function(cause) {
    t(predict(fit, data[new_rows, ], case$times, cause = cause)$absRisk)
  })
  list(case = case, expected = list(
    estimate = unlist(lapply(models, coef), use.names = FALSE),
    std_error = unlist(lapply(models, function(m) sqrt(diag(vcov(m)))), use.names = FALSE),
    risk = risks[[1]], other_risk = risks[[2]]
  ))
}
write_reference(lapply(list(
  competing$mgus2, modifyList(competing$mgus2, list(ties = "breslow")), competing$pbc,
  # At 321 months a woman of 90 has a step above 1 here, after which CSC's survival is negative.
  modifyList(competing$mgus2, list(covariates = "age", strata = "sex", times = c(120, 320)))
), cause_specific), "cause-specific")

# crr is the reference where no censoring ties with an event; the tests untie the same way.
fine_gray <- function(case) {
  data <- example(case$data)
  x <- model.matrix(reformulate(case$covariates), data)[, -1]
  fit <- cmprsk::crr(
    data$time + seq_len(nrow(data)) / 1e4, data$status, x,
    failcode = as.numeric(case$eventValue), gtol = 1e-12, maxiter = 50
  )
  curves <- predict(fit, x[new_rows, ])
  list(case = case, expected = list(
    estimate = unname(fit$coef), std_error = sqrt(diag(fit$var)),
    risk = curves[findInterval(case$times, curves[, 1]), -1]
  ))
}
write_reference(lapply(unname(competing), fine_gray), "fine-gray")

periods <- function(case) {
  data <- example(case$data)
  data$row <- seq_len(nrow(data))
  cut_at <- function(rows) {
    pieces <- survSplit(Surv(time, status) ~ ., rows, cut = case$breaks, episode = "period")
    for (k in 1:3) pieces[[paste0("k", k)]] <- pieces$karno * (pieces$period == k)
    pieces
  }
  pieces <- cut_at(data)
  fit_with <- function(terms) {
    coxph(
      reformulate(c("trt", "prior", terms), "Surv(tstart, time, status)"), pieces,
      ties = case$ties, eps = 1e-11, model = TRUE
    )
  }
  fit <- fit_with(c("k1", "k2", "k3"))
  survival <- vapply(new_rows, function(row) {
    subject <- cut_at(transform(data[row, ], time = 999))
    summary(survfit(fit, subject, id = row), times = case$times)$surv
  }, case$times)
  contrast <- cbind(0, 0, -1, diag(2))
  change <- contrast %*% coef(fit)
  list(case = case, expected = list(
    estimate = unname(coef(fit)), std_error = unname(sqrt(diag(vcov(fit)))), survival = survival,
    chi_square = drop(t(change) %*% solve(contrast %*% vcov(fit) %*% t(contrast), change))
  ))
}
write_reference(lapply(c("efron", "breslow"), function(ties) {
  periods(case_of(
    "veteran",
    covariates = c("trt", "prior", "karno"), breaks = c(90, 180), ties = ties,
    times = c(20, 90, 120, 250)
  ))
}), "periods")
