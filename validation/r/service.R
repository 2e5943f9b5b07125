# Reference values for comparing two models, and for recalibrating one.
source("validation/r/common.R")
suppressPackageStartupMessages({
  library(riskRegression)
  library(prodlim)
})

data <- example("mgus2")
data <- data[!is.na(data$hgb), ]
data$row <- seq_len(nrow(data))
old <- data[data$row %% 2 == 1, ]
new <- data[data$row %% 2 == 0, ]
times <- c(60, 120)
fit_on <- function(terms, rows, outcome = "Surv(time, status == 2)", ...) {
  do.call(coxph, list(reformulate(terms, outcome), rows, x = TRUE, model = TRUE, ...))
}

# Score takes tied censoring and event times in another order, so the tests untie them alike.
untied <- transform(new, time = time + row / 1e4, dead = as.numeric(status == 2))
models <- list(other = fit_on("age", old), own = fit_on(c("age", "hgb"), old))
scores <- Score(
  lapply(models, predictRisk, untied, times), Surv(time, dead) ~ 1, untied,
  times = times, null.model = FALSE
)
contrasts <- function(table, name) c(t(as.data.frame(table)[c(name, "lower", "upper")]))

recalibrated <- function(rows, slope, strata = NULL, outcome = "Surv(time, status == 2)") {
  # survfit fails on a model that has only an offset, so a coefficient of 1 is held in its place.
  fit <- fit_on(c("eta", strata), rows, outcome, init = 1, iter.max = if (slope) 50 else 0)
  list(fit = fit, slope = unname(coef(fit)))
}

# The first six rows' cumulative hazards.
hazards <- function(found, rows, at = times) {
  vapply(1:6, function(i) {
    curve <- survfit(found$fit, rows[i, , drop = FALSE], se.fit = FALSE)
    c(0, curve$cumhaz)[findInterval(at, curve$time) + 1]
  }, as.numeric(at))
}
with_eta <- function(fit, rows) {
  transform(rows, eta = drop(as.matrix(rows[c("age", "hgb")]) %*% coef(fit)) - 3)
}

cox <- function(slope) {
  rows <- with_eta(fit_on(c("age", "hgb", "strata(sex)"), old), new)
  exp(-hazards(recalibrated(rows, slope, "strata(sex)"), rows))
}
cause_specific <- function(slope) {
  grid <- sort(unique(new$time))
  steps <- lapply(1:2, function(cause) {
    outcome <- sprintf("Surv(time, status == %d)", cause)
    rows <- with_eta(fit_on(c("age", "hgb"), old, outcome), new)
    apply(rbind(0, hazards(recalibrated(rows, slope, NULL, outcome), rows, grid)), 2, diff)
  })
  free <- apply(rbind(1, 1 - steps[[1]] - steps[[2]]), 2, cumprod)[seq_along(grid), ]
  apply(free * steps[[2]], 2, cumsum)[findInterval(times, grid), ]
}
periods <- function(slope) {
  pieces <- function(rows) {
    rows <- survSplit(Surv(time, dead) ~ ., rows, cut = 48, episode = "period")
    transform(rows, early = hgb * (period == 1), late = hgb * (period == 2))
  }
  outcome <- "Surv(tstart, time, dead)"
  terms <- c("age", "early", "late")
  fit <- fit_on(terms, pieces(transform(old, dead = status == 2)), outcome)
  scored <- function(rows) transform(rows, eta = drop(as.matrix(rows[terms]) %*% coef(fit)) - 3)
  found <- recalibrated(scored(pieces(transform(new, dead = status == 2))), slope, NULL, outcome)
  base <- hazards(found, data.frame(eta = rep(0, 6)), c(48, times))[, 1]
  vapply(1:6, function(i) {
    ratio <- exp(found$slope * scored(pieces(transform(new[i, ], time = 99, dead = FALSE)))$eta)
    exp(-base[1] * ratio[1] - (base[-1] - base[1]) * ratio[2])
  }, times)
}

write_reference(c(
  list(list(case = list(kind = "comparison"), expected = list(
    auc = contrasts(scores$AUC$contrasts, "delta.AUC"),
    brier = contrasts(scores$Brier$contrasts, "delta.Brier")
  ))),
  unlist(lapply(c("cox", "cause_specific", "periods"), function(kind) {
    lapply(c(FALSE, TRUE), function(slope) {
      list(case = list(kind = kind, slope = slope), expected = list(predicted = get(kind)(slope)))
    })
  }), recursive = FALSE)
), "service")
