# Reference values of the Scorer: fitted on the odd rows, scored on the even ones.
source("validation/r/common.R")
suppressPackageStartupMessages(library(riskRegression))

expected <- function(case) {
  data <- example(case$data)
  fit <- fit_of(case, data[seq(1, nrow(data), by = 2), ])
  test <- data[seq(2, nrow(data), by = 2), ]
  test <- test[complete.cases(test[, case$covariates]), ]
  test$dead <- as.numeric(test$status == as.numeric(case$eventValue))
  test$score <- predict(fit, test)
  curves <- survfit(fit, newdata = test)
  score_at <- function(times, errors = FALSE) {
    risk <- 1 - t(summary(curves, times = times, extend = TRUE)$surv)
    Score(list(model = risk), Hist(time, dead) ~ 1, data = test, times = times, se.fit = errors)
  }
  scores <- score_at(case$times, errors = TRUE)
  brier <- scores$Brier$score
  integrated <- vapply(case$times, function(horizon) {
    steps <- score_at(horizon * (1:99) / 100)$Brier$score
    sum(steps$Brier[steps$model == "model"]) / 100
  }, 0)
  concordance_of <- function(...) {
    concordance(Surv(time, dead) ~ score, test, reverse = TRUE, ...)$concordance
  }
  group_of <- function(count) floor(count * (rank(test$score) - 0.5) / nrow(test))
  test$third <- group_of(3)
  test$fifth <- group_of(5)
  observed <- summary(survfit(Surv(time, dead) ~ fifth, test), times = case$times[1])
  list(
    harrell = concordance_of(),
    uno = vapply(case$times, function(time) concordance_of(timewt = "n/G2", ymax = time), 0),
    harrellError = sqrt(concordance(Surv(time, dead) ~ score, test, reverse = TRUE)$var),
    auc = scores$AUC$score$AUC, aucError = scores$AUC$score$se,
    brierError = brier$se[brier$model == "model"],
    brier = brier$Brier[brier$model == "model"], nullBrier = brier$Brier[brier$model != "model"],
    integratedBrier = integrated,
    logRank = survdiff(Surv(time, dead) ~ third, test)$chisq,
    observed = observed$surv, observedLower = observed$lower,
    predicted = as.numeric(tapply(summary(curves, times = case$times[1])$surv, test$fifth, mean))
  )
}

cases <- lapply(c("pbc", "lung", "veteran"), case_of)
write_reference(
  lapply(cases, function(case) list(case = case, expected = expected(case))), "scores"
)
