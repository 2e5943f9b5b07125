# Reference values of coxph, survfit, residuals, cox.zph and concordance.
source("validation/r/common.R")

variants <- list(
  list(),
  list(stratified = TRUE),
  list(weights = "count"),
  list(offset = "shift"),
  list(cluster = "centre"),
  list(robust = TRUE),
  list(stratified = TRUE, weights = "share", offset = "shift")
)

# Every 17th row keeps the file small.
sampled <- function(x) {
  x <- as.matrix(x)
  unname(t(x[seq(1, nrow(x), by = 17), , drop = FALSE]))
}

curves <- function(fit, case, data) {
  lapply(c(2, 5, 40), function(row) {
    curve <- survfit(fit, newdata = data[row, ])
    at <- summary(curve, times = case$times)
    horizon <- case$times[2]
    steps <- curve$time < horizon
    list(
      row = row, survival = at$surv, lower = at$lower, upper = at$upper,
      median = curve$time[which(curve$surv <= 0.5)[1]],
      restrictedMean = sum(diff(c(0, curve$time[steps], horizon)) * c(1, curve$surv[steps]))
    )
  })
}

expected <- function(case) {
  data <- example(case$data)
  fit <- fit_of(case, data, cluster = if (isTRUE(case$robust)) seq_len(nrow(data)))
  plain <- fit_of(modifyList(case, list(cluster = NULL)), data)
  zph <- cox.zph(plain)$table
  schoenfeld <- residuals(plain, "schoenfeld")
  list(
    estimate = unname(coef(fit)), stdError = unname(sqrt(diag(vcov(fit)))),
    logLikelihood = fit$loglik, wald = as.numeric(fit$wald.test), score = fit$score,
    n = fit$n, events = fit$nevent, concordance = unname(fit$concordance["concordance"]),
    phTest = unname(zph[, "chisq"]), phDf = unname(zph[, "df"]),
    martingale = sampled(residuals(plain, "martingale"))[1, ],
    deviance = sampled(residuals(plain, "deviance"))[1, ],
    dfbeta = sampled(residuals(plain, "dfbeta")),
    sortedSchoenfeld = sampled(apply(schoenfeld, 2, sort)),
    curves = curves(fit, case, data)
  )
}

cases <- list(case_of("veteran", interaction = "celltype:karno"))
for (name in names(setups)) {
  for (ties in c("efron", "breslow")) {
    for (variant in variants) {
      cases <- c(cases, list(do.call(case_of, c(list(name, ties = ties), variant))))
    }
  }
}
write_reference(lapply(cases, function(case) list(case = case, expected = expected(case))), "cox")
