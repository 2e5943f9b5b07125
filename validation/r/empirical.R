# The empirical-likelihood statistic from its definition, with coxph for the fits.
source("validation/r/common.R")

# The maximum over t of 2 sum log(1 + t'x), by damped Newton steps.
owen <- function(x) {
  t <- numeric(ncol(x))
  for (step in 1:500) {
    scaled <- x / drop(1 + x %*% t)
    move <- solve(crossprod(scaled), colSums(scaled))
    t <- t + move / (1 + sqrt(sum(move * colSums(scaled))))
  }
  2 * sum(log(1 + x %*% t))
}

# Cubic B-splines with three knots at quartiles of the different values, without the constant.
curve_of <- function(values) {
  knots <- sort(unique(values))[1 + ((length(unique(values)) - 1) * 1:3) %/% 4]
  splines::bs(values, knots = knots)
}

reference <- function(hypothesis, projection, ...) {
  covariates <- c("trt", "karno", "diagtime")[seq_along(hypothesis)]
  case <- case_of("veteran", covariates = covariates, ...)
  data <- example("veteran")
  x <- as.matrix(data[covariates])
  z <- curve_of(data$age)
  y <- Surv(data$time, data$status)
  group <- if (is.null(case$strata)) rep(1, nrow(data)) else data[[case$strata]]
  known <- drop(x %*% hypothesis)
  tight <- coxph.control(eps = 1e-13, toler.chol = 1e-14, iter.max = 100)
  nuisance <- coxph(y ~ z + offset(known) + strata(group), ties = case$ties, control = tight)
  at <- coxph(
    y ~ x + z + strata(group),
    ties = case$ties, init = c(hypothesis, coef(nuisance)), iter.max = 0
  )
  tested <- seq_along(hypothesis)
  information <- solve(at$var)
  events <- data$status == 1
  loadings <- if (projection == "efficient") {
    solve(information[-tested, -tested], information[-tested, tested])
  } else {
    as.matrix(coef(lm(x[events, ] ~ z[events, ] + curve_of(data$time[events]))))[2:7, ]
  }
  residuals <- residuals(at, "schoenfeld")
  list(
    case = c(case, list(hypothesis = hypothesis, projection = projection)),
    expected = list(statistic = owen(residuals[, tested] - residuals[, -tested] %*% loadings))
  )
}

write_reference(list(
  reference(0, "efficient"),
  reference(c(0.3, -0.02, 0), "efficient"),
  reference(c(0.3, -0.02, 0), "efficient", ties = "breslow", stratified = TRUE),
  reference(c(0, -0.04), "printed")
), "empirical")
