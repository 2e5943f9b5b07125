# Reference values of the hard cases that concern shapes.
source("validation/r/common.R")
library(splines)

hard_case <- function(name) {
  read.csv(file.path("org.survsel.core/src/test/resources/cases", paste0(name, ".csv")))
}

life <- hard_case("log-clamp")
medians <- function(data, new) {
  fit <- survreg(Surv(hours, failed) ~ log(volts), data)
  unname(predict(fit, new, type = "quantile", p = 0.5))
}
life_test <- list(median = medians(life, hard_case("log-clamp-new")))

year <- list(z = coef(coxph(Surv(time, ev) ~ x + z + b + g, hard_case("year")))[["z"]])

# The knots are Harrell's quantiles of the doses above 0, each moved off its row's value.
doses <- hard_case("mostly-zero")
given <- doses$dose[doses$dose > 0]
knots <- c(3.15, 7.45, 15.95, 58.5)
curve_of <- function(dose) {
  at <- log(knots + min(given))
  ns(log(dose + min(given)), knots = at[2:3], Boundary.knots = range(at))
}
fit <- coxph(Surv(time, event) ~ curve_of(dose), doses)
mostly_zero <- list(
  quantiles = unname(quantile(given, c(0.05, 0.35, 0.65, 0.95), type = 1)),
  log_likelihood = fit$loglik[2],
  ratio = exp(sum((curve_of(median(given)) - curve_of(0)) * coef(fit)))
)

write_reference(list(
  list(case = list(data = "log-clamp"), expected = life_test),
  list(case = list(data = "year"), expected = year),
  list(case = list(data = "mostly-zero"), expected = mostly_zero)
), "shape-cases")
