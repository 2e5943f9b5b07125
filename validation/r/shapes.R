# Reference values of fixed shapes. The knots are inputs: the rounded quantiles that SurvSel states.
source("validation/r/common.R")
library(splines)

data <- example("pbc")
data <- data[!is.na(data$copper), ]
times <- c(1000, 3000)
spline_of <- function(x, knots) ns(x, knots = head(knots[-1], -1), Boundary.knots = range(knots))
knots <- list(age = c(33, 45.2, 54.1, 68), bili = c(0.505, 1.005, 2.45, 14.55))
age_curve <- function(x) spline_of(x, knots$age)
bili_curve <- function(x) spline_of(log(x), log(knots$bili))
wald <- function(fit, weights) {
  estimate <- weights %*% coef(fit)
  drop(t(estimate) %*% solve(weights %*% vcov(fit) %*% t(weights), estimate))
}

reference <- function(extra) {
  terms <- c("age_curve(age)", "bili_curve(bili)", "log(copper)", "sex", extra)
  fit <- coxph(reformulate(terms, "Surv(time, status == 2)"), data, model = TRUE)
  own <- diag(length(coef(fit)))
  # A curve is straight if its coefficients are those of the line, whose basis has no constant.
  line <- coef(lm(data$age ~ age_curve(data$age)))[-1]
  bends <- t(qr.Q(qr(line), complete = TRUE)[, -1]) %*% own[1:3, ]
  new <- data[1:6, ]
  new$age[1:2] <- c(15, 95)
  list(case = list(stratified = !is.null(extra), knots = knots, times = times), expected = list(
    log_likelihood = fit$loglik[2],
    chi_square = unname(vapply(fit$assign, function(k) wald(fit, own[k, , drop = FALSE]), 0)),
    p_nonlinear = pchisq(wald(fit, bends), 2, lower.tail = FALSE),
    survival = vapply(1:6, function(i) {
      summary(survfit(fit, new[i, ]), times, extend = TRUE)$surv
    }, times)
  ))
}
write_reference(lapply(list(NULL, "strata(spiders)"), reference), "shapes")
