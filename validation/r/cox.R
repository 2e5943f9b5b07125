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

# The variance of a prediction takes weights for counts, so sampling weights get their own scale.
rescaled <- function(case, data, fit) {
  weight <- fit$weights
  stratum <- if (is.null(fit$strata)) weight * 0 else fit$strata
  squares <- residuals(coxph(fit$y ~ strata(stratum), weights = weight, ties = "breslow"))^2
  data[[case$weights]] <- data[[case$weights]] * sum(weight * squares) / sum(weight^2 * squares)
  data
}

# cox.zph's score test of x g(t), with a robust variance. The rows are split at the event times.
robust_zph <- function(fit, units) {
  y <- fit$y
  n <- nrow(y)
  rows <- data.frame(
    row = seq_len(n), from = if (ncol(y) == 3) y[, 1] else -1, to = y[, ncol(y) - 1],
    dead = y[, ncol(y)]
  )
  curve <- survfit(Surv(from, to, dead) ~ 1, rows)
  long <- survSplit(Surv(from, to, dead) ~ row, rows, cut = unique(rows$to[rows$dead == 1]))
  g <- 1 - c(1, curve$surv)[findInterval(long$to, curve$time, left.open = TRUE) + 1]
  by_row <- function(values, otherwise) {
    (if (is.null(values)) rep(otherwise, n) else values)[long$row]
  }
  x <- scale(fit$x, scale = FALSE)[long$row, ]
  long$x <- cbind(x, x * g)
  long$stratum <- by_row(fit$strata, 1)
  long$known <- by_row(fit$offset, 0)
  weight <- by_row(fit$weights, 1)
  at <- coxph(
    Surv(from, to, dead) ~ x + strata(stratum) + offset(known), long,
    weights = weight, ties = fit$method, init = c(coef(fit), 0 * coef(fit)), iter.max = 0,
    robust = FALSE, model = TRUE
  )
  scores <- rowsum(residuals(at, "score") * weight, units[long$row])
  information <- solve(at$var)
  old <- seq_len(ncol(x))
  left <- scores[, -old] - scores[, old] %*% solve(information[old, old], information[old, -old])
  vapply(c(unname(fit$assign), list(old)), function(terms) {
    total <- colSums(left[, terms, drop = FALSE])
    sum(total * solve(crossprod(left[, terms, drop = FALSE]), total))
  }, 0)
}

# With sampling weights the score test is robust, and the ratio has Rao and Scott's correction.
global_tests <- function(fit, sampled) {
  ratio <- 2 * diff(fit$loglik)
  if (!sampled) {
    return(list(score = fit$score, likelihood_ratio = ratio))
  }
  # The fit's own rscore leaves the offset out.
  at_zero <- fit
  at_zero$linear.predictors <- fit$offset
  at_zero$na.action <- NULL
  scores <- residuals(at_zero, "score") * fit$weights
  list(
    score = sum(colSums(scores) * solve(crossprod(scores), colSums(scores))),
    likelihood_ratio = ratio / mean(diag(solve(fit$naive.var, fit$var)))
  )
}

expected <- function(case) {
  data <- example(case$data)
  weighted <- identical(case$weights, "share")
  fit <- fit_of(case, data, cluster = if (isTRUE(case$robust)) seq_len(nrow(data)))
  plain <- fit_of(modifyList(case, list(cluster = NULL)), data)
  zph <- cox.zph(plain)$table
  if (weighted || !is.null(case$cluster)) {
    units <- if (weighted) seq_len(nrow(data)) else data[[case$cluster]]
    zph[, "chisq"] <- robust_zph(plain, units[setdiff(seq_len(nrow(data)), plain$na.action)])
  }
  predictor <- if (weighted) fit_of(case, rescaled(case, data, fit)) else fit
  schoenfeld <- residuals(plain, "schoenfeld")
  c(global_tests(fit, weighted), list(
    estimate = unname(coef(fit)), stdError = unname(sqrt(diag(vcov(fit)))),
    logLikelihood = fit$loglik, wald = as.numeric(fit$wald.test),
    n = fit$n, events = fit$nevent, concordance = unname(fit$concordance["concordance"]),
    phTest = unname(zph[, "chisq"]), phDf = unname(zph[, "df"]),
    martingale = sampled(residuals(plain, "martingale"))[1, ],
    deviance = sampled(residuals(plain, "deviance"))[1, ],
    dfbeta = sampled(residuals(plain, "dfbeta")),
    sortedSchoenfeld = sampled(apply(schoenfeld, 2, sort)),
    curves = curves(predictor, case, data)
  ))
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
