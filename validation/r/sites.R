# Reference values of the pooling over sites, and of the band of the calibration curve.
source("validation/r/common.R")
suppressPackageStartupMessages(library(metafor))

pbc <- example("pbc")
pbc$block <- (seq_len(nrow(pbc)) - 1) %/% 70

# Each site's concordance by the model of all other rows, pooled on the logit scale.
pooled <- function(column) {
  sites <- sort(unique(na.omit(pbc[[column]])))
  scores <- vapply(sites, function(site) {
    held <- pbc[[column]] %in% site
    fit <- coxph(Surv(time, status == 2) ~ age + bili + albumin, pbc[!held, ])
    found <- concordance(fit, newdata = pbc[held, ])
    c(found$concordance, found$var)
  }, numeric(2))
  share <- scores[1, ]
  fit <- rma(
    qlogis(share), scores[2, ] / (share * (1 - share))^2,
    method = "REML", test = "knha", control = list(threshold = 1e-12, stepadj = 0.5, maxiter = 1000)
  )
  limits <- predict(fit, transf = plogis, pi.type = "riley")
  list(case = list(data = "pbc", by = column), expected = list(
    estimate = limits$pred, lower = limits$ci.lb, upper = limits$ci.ub,
    prediction_lower = limits$pi.lb, prediction_upper = limits$pi.ub,
    tau_squared = fit$tau2, i_squared = fit$I2 / 100, p_value = fit$QEp
  ))
}

write_reference(lapply(c("block", "stage", "edema"), pooled), "sites")

# A Cox model of a made-up risk, on the rows censored at the time.
pbc$risk <- plogis(log(pbc$bili) + (pbc$age - 70) / 20)
spline_of <- function(risk) {
  knots <- quantile(log(-log(1 - pbc$risk)), c(0.1, 0.5, 0.9))
  splines::ns(log(-log(1 - risk)), knots = knots[2], Boundary.knots = knots[-2])
}
fit <- coxph(Surv(pmin(time, 1825), status == 2 & time <= 1825) ~ spline_of(risk), pbc)
ends <- data.frame(risk = quantile(pbc$risk, c(0.01, 0.99)))
curve <- summary(survfit(fit, ends, conf.type = "log-log"), times = 1825)
write_reference(list(list(
  case = list(data = "pbc"),
  expected = list(lower = c(curve$lower), upper = c(curve$upper))
)), "calibration-band")
