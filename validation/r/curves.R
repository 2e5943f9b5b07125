# Reference values for the Survival Curves.
source("validation/r/common.R")

kaplan_meier <- function(case) {
  data <- example(case$data)
  model <- formula_of(modifyList(case, list(covariates = case$by)))
  arguments <- list(model, data = data)
  if (!is.null(case$weights)) arguments$weights <- data[[case$weights]]
  fit <- do.call(survfit, arguments)
  at <- summary(fit, times = case$times, extend = TRUE, rmean = max(case$times))
  expected <- list(
    at_risk = at$n.risk, survival = at$surv, survival_lower = at$lower, survival_upper = at$upper,
    median = at$table[, "median"], median_lower = at$table[, "0.95LCL"],
    median_upper = at$table[, "0.95UCL"], restricted_mean = at$table[, "rmean"]
  )
  if (is.null(case$start) && is.null(case$weights)) {
    expected$chi_square <- survdiff(model, data)$chisq
    censored <- data[[case$event]] != as.numeric(case$eventValue)
    reversed <- survfit(Surv(data[[case$time]], censored) ~ data[[case$by]])
    expected$median_follow_up <- summary(reversed)$table[, "median"]
  }
  list(case = case, expected = lapply(expected, unname))
}
write_reference(lapply(list(
  case_of("lung", by = "sex"), case_of("veteran", by = "celltype", times = c(20, 90, 150)),
  case_of("pbc", by = "edema"), case_of("lung", by = "sex", weights = "count"),
  case_of("heart", by = "surgery")
), kaplan_meier), "kaplan-meier")

aalen_johansen <- function(case) {
  data <- example(case$data)
  group <- data[[case$by]]
  causes <- as.numeric(c(case$eventValue, case$competing))
  gray <- cmprsk::cuminc(data$time, data$status, group)
  risks <- cmprsk::timepoints(gray, case$times)$est
  at <- summary(survfit(Surv(data$time, factor(data$status)) ~ group), times = case$times)
  by_group <- function(values) {
    unlist(lapply(levels(at$strata), function(level) values[at$strata == level, causes + 1]))
  }
  list(case = case, expected = list(
    risk = unname(risks[c(t(outer(sort(unique(group)), causes, paste))), ]),
    risk_lower = by_group(at$lower), risk_upper = by_group(at$upper),
    chi_square = unname(gray$Tests[as.character(causes), "stat"])
  ))
}
write_reference(lapply(list(
  case_of("pbc", by = "edema", competing = "1"),
  case_of("pbc",
    data = "mgus2", by = "sex", eventValue = "1", competing = "2", times = c(12, 120, 360)
  )
), aalen_johansen), "aalen-johansen")
