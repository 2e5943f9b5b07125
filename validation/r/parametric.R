# Reference values for parametric models and Turnbull's curve. It needs flexsurv, from conda-forge.
source("validation/r/common.R")
suppressPackageStartupMessages(library(flexsurv))

# ParametricTest derives the same ends. Visits are 30 days apart.
seen <- function(censoring) {
  data <- example("veteran")
  before <- 30 * floor((data$time - 1) / 30)
  coarse <- data$status == 1 & switch(censoring,
    right = FALSE,
    left = data$time <= 30,
    interval = TRUE,
    mixed = data$count > 1
  )
  data$lower <- ifelse(coarse, ifelse(before == 0, NA, before), data$time)
  data$upper <- ifelse(data$status == 1, ifelse(coarse, before + 30, data$time), NA)
  data$entry <- floor(data$time * data$share / 3)
  data
}
times <- c(20, 100, 1500)
tight <- survreg.control(rel.tolerance = 1e-13, maxiter = 200)

# The standard errors of a function of the parameters, by the delta method.
errors_of <- function(f, at, covariance) {
  slopes <- matrix(vapply(seq_along(at), function(j) {
    step <- replace(0 * at, j, 1e-6)
    (f(at + step) - f(at - step)) / 2e-6
  }, f(at)), ncol = length(at))
  sqrt(diag(slopes %*% covariance %*% t(slopes)))
}

by_survreg <- function(family, censoring, option = "none") {
  data <- seen(censoring)
  extra <- switch(option,
    offset = "offset(shift)",
    strata = c("factor(prior)", "strata(prior)"),
    cluster = "cluster(centre)"
  )
  formula <- reformulate(c("karno", "age", extra), "Surv(lower, upper, type = 'interval2')")
  weights <- if (option == "weights") data$count
  fit <- do.call(survreg, list(formula, data, weights = weights, dist = family, control = tight))
  at <- c(coef(fit), if (family != "exponential") log(fit$scale))
  scale <- function(all) if (family == "exponential") 1 else exp(all[length(coef(fit)) + 1])
  accelerates <- family %in% c("lognormal", "loglogistic")
  effects <- function(all) if (accelerates) all[2:3] else -all[2:3] / scale(all)
  # Of the first row, which lies in the first stratum.
  location <- function(all) {
    sum(all[1:3] * c(1, data$karno[1], data$age[1])) + if (option == "offset") data$shift[1] else 0
  }
  hazards <- function(all) {
    z <- (log(times) - location(all)) / scale(all)
    switch(family,
      lognormal = -pnorm(z, lower.tail = FALSE, log.p = TRUE),
      loglogistic = log1p(exp(z)),
      exp(z)
    )
  }
  sigma <- scale(at)
  list(case = list(family = family, censoring = censoring, option = option), expected = list(
    tolerance = 1e-6, estimates = unname(effects(at)), errors = errors_of(effects, at, vcov(fit)),
    likelihood = fit$loglik[2], survival = exp(-hazards(at)),
    lower = exp(-hazards(at) - qnorm(0.975) * errors_of(hazards, at, vcov(fit))),
    quantile = unname(qsurvreg(0.25, location(at), sigma, family)),
    mean = unname(exp(location(at)) * switch(family,
      lognormal = exp(sigma^2 / 2),
      loglogistic = if (sigma < 1) pi * sigma / sin(pi * sigma) else NA,
      gamma(1 + sigma)
    ))
  ))
}

by_flexsurv <- function(family, censoring, option = "none") {
  data <- seen(censoring)
  late <- option == "entry"
  outcome <- if (late) "Surv(entry, time, status)" else "Surv(lower, upper, type = 'interval2')"
  # Its search needs columns and times of about unit size.
  scaled <- transform(data,
    karno = (karno - 60) / 20, age = (age - 60) / 20,
    entry = entry / 100, time = time / 100, lower = lower / 100, upper = upper / 100
  )
  steps <- rep(1e-5, switch(family,
    spline = 6,
    exponential = 3,
    4
  ))
  arguments <- list(reformulate(c("karno", "age"), outcome),
    data = scaled, control = list(reltol = 1e-15, maxit = 5000, ndeps = steps)
  )
  fit <- if (family == "spline") {
    middles <- with(scaled, log(ifelse(is.na(lower), 0, lower) + upper) - log(2))
    knots <- unname(quantile(middles, 0:3 / 3, na.rm = TRUE))
    do.call(flexsurvspline, c(arguments, list(knots = knots[2:3], bknots = knots[c(1, 4)])))
  } else {
    name <- switch(family,
      weibull = "weibullPH",
      loglogistic = "llogis",
      family
    )
    do.call(flexsurvreg, c(arguments, dist = name))
  }
  exact <- sum(data$lower == data$upper, na.rm = TRUE)
  list(case = list(family = family, censoring = censoring, option = option), expected = list(
    tolerance = 1e-4, estimates = unname(fit$res[c("karno", "age"), "est"]) / 20,
    errors = unname(fit$res[c("karno", "age"), "se"]) / 20,
    likelihood = fit$loglik - exact * log(100),
    survival = summary(fit, scaled[1, ], t = times / 100, ci = FALSE)[[1]]$est
  ))
}

each <- function(fit, ...) {
  grid <- expand.grid(..., stringsAsFactors = FALSE)
  unname(do.call(Map, c(list(fit), grid)))
}
classic <- c("exponential", "weibull", "lognormal", "loglogistic")
write_reference(c(
  each(by_survreg, family = classic, censoring = c("right", "left", "interval", "mixed")),
  each(by_survreg, family = classic, censoring = "mixed", option = "weights"),
  # survreg's robust errors are wrong for rows with two ends.
  each(by_survreg, family = classic, censoring = "left", option = "cluster"),
  each(by_survreg, family = classic[3:4], censoring = "mixed", option = c("offset", "strata")),
  each(by_flexsurv, family = c("gompertz", "spline"), censoring = c("right", "mixed")),
  each(by_flexsurv,
    family = c(classic, "gompertz", "spline"), censoring = "right", option = "entry"
  )
), "parametric")

turnbull <- function(data, name, at) {
  curve <- survfit(Surv(lower, upper, type = "interval2") ~ 1, data)
  list(
    case = list(data = name, times = at),
    expected = list(survival = summary(curve, times = at)$surv)
  )
}
write_reference(list(
  turnbull(seen("interval"), "interval", 30 * 1:12),
  turnbull(seen("mixed"), "mixed", 30 * 1:12)
), "turnbull")
