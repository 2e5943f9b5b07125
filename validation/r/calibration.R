# Reference values of the calibration slope and the smooth calibration curve, for given risks.
source("validation/r/common.R")

data <- example("pbc")
time <- 2000

# Any risks will do. The Java test derives them in the same way.
risks <- list(
  smooth = 1 - exp(-0.12 * data$bili^0.8 * data$age / 50),
  three = 0.2 + data$edema / 2
)
grid_of <- function(risk) seq(quantile(risk, 0.01), quantile(risk, 0.99), length.out = 50)
cloglog <- function(risk) log(-log(1 - risk))

# McLernon and others (2023): Cox models on the rows censored at the time.
by_cox <- function(name, weights = NULL) {
  risk <- risks[[name]]
  x <- cloglog(risk)
  w <- if (is.null(weights)) rep(1, length(x)) else data[[weights]]
  outcome <- Surv(pmin(data$time, time), data$status == 2 & data$time <= time)
  knots <- quantile(x, c(0.1, 0.5, 0.9))
  basis <- function(at) {
    if (anyDuplicated(knots)) {
      return(cbind(at))
    }
    splines::ns(at, knots = knots[2], Boundary.knots = knots[-2])
  }
  columns <- basis(x)
  line <- coxph(outcome ~ x, weights = w)
  fit <- coxph(outcome ~ columns, weights = w)
  observed <- function(at) {
    1 - drop(summary(survfit(fit, list(columns = basis(at))), times = time)$surv)
  }
  gap <- observed(x) - risk

  # By the delta method. The variance of log H at any covariates z is a + (z - m)' V (z - m), and
  # the index moves as log H does at the mean of z that the rows' derivatives weight.
  hazard <- -log(1 - observed(x))
  pull <- w / sum(w) * sign(gap) * hazard * exp(-hazard)
  centre <- survfit(fit, list(columns = rbind(colSums(pull * columns) / sum(pull))))
  last <- length(centre$time)
  list(case = list(risk = name, weights = weights, time = time), expected = list(
    slope = unname(coef(line)), slopeError = sqrt(drop(vcov(line))),
    ici = weighted.mean(abs(gap), w),
    iciError = abs(sum(pull)) * centre$std.err[last] / centre$cumhaz[last],
    predicted = grid_of(risk), observed = observed(cloglog(grid_of(risk)))
  ))
}

# Van Geloven and others (2022): regressions of the infinitesimal jackknife's pseudo-values.
by_pseudo_values <- function() {
  risk <- risks$smooth
  x <- cloglog(risk)
  n <- length(x)
  y <- pseudo(survfit(Surv(time, factor(status)) ~ 1, data), times = time)[, "2"]
  fit <- nls(
    y ~ 1 - exp(-exp(a + b * x)),
    start = list(a = 0, b = 1), control = nls.control(tol = 1e-8)
  )
  gradient <- fit$m$gradient()
  influence <- (gradient * as.numeric(resid(fit))) %*% solve(crossprod(gradient))
  share_below <- ecdf(risk)
  observed <- function(at) {
    vapply(at, function(each) mean(y[abs(share_below(risk) - share_below(each)) <= 0.05]), 0)
  }
  gap <- observed(risk) - risk
  list(case = list(risk = "smooth", competing = TRUE, time = time), expected = list(
    slope = unname(coef(fit)["b"]), slopeError = sqrt(sum(influence[, 2]^2)),
    ici = mean(abs(gap)), iciError = sqrt(sum((y - observed(risk))^2)) / n,
    predicted = grid_of(risk), observed = observed(grid_of(risk))
  ))
}

write_reference(
  list(by_cox("smooth"), by_cox("smooth", "count"), by_cox("three"), by_pseudo_values()),
  "calibration"
)
