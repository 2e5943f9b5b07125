# Reference values for subjects, sampling weights and linear predictors of a wide span.
source("validation/r/common.R")

case_file <- function(name) {
  read.csv(file.path("org.survsel.core/src/test/resources/cases", paste0(name, ".csv")))
}

estimates <- function(name, formula, data = case_file(name), ...) {
  control <- coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 100)
  fit <- do.call(coxph, list(formula, data = data, control = control, ...))
  list(
    case = list(data = name),
    expected = list(estimate = unname(coef(fit)), stdError = unname(sqrt(diag(vcov(fit)))))
  )
}

recurrent <- case_file("recurrent-noise")
noise <- reformulate(paste0("x", 1:12), "Surv(start, time, status)")
write_reference(list(
  estimates("recurrent-noise", noise, recurrent, cluster = recurrent$id),
  # z is x plus a function of time, which the baseline takes.
  estimates("drifting-covariate", Surv(start, time, status) ~ x),
  estimates("wide-offset", Surv(time, status) ~ trt + offset(o), init = -30)
), "cases")

# The Scorer's risk groups, when age alone is the risk score and the weights are sampling weights.
groups <- function(name) {
  case <- case_of(name, covariates = "age", weights = "share")
  data <- example(name)
  sign <- sign(coef(fit_of(case, data)))
  below <- vapply(sign * data$age, function(own) {
    sum(data$share * ((sign * data$age < own) + (sign * data$age == own) / 2))
  }, 0)
  data$group <- floor(3 * below / sum(data$share))
  data$row <- seq_len(nrow(data))
  formula <- formula_of(modifyList(case, list(covariates = "factor(group)")))
  arguments <- list(formula, data, weights = data$share)
  curves <- do.call(survfit, c(arguments, list(id = data$row, robust = TRUE)))
  at <- summary(curves, times = case$times[2])
  test <- do.call(coxph, c(arguments, list(ties = "breslow", cluster = data$row)))
  list(case = case, expected = list(
    observed = at$surv, lower = at$lower, logRank = as.numeric(test$rscore)
  ))
}

write_reference(lapply(c("lung", "heart"), groups), "sampled-groups")
