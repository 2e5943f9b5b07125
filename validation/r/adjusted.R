# Reference values of the adjusted risk ratio and of the difference in restricted means.
source("validation/r/common.R")
suppressPackageStartupMessages(library(riskRegression))

data <- transform(example("colon"), rx = relevel(factor(rx), "Obs"))
data <- data[!is.na(data$nodes), ]
time <- 1825
fit <- coxph(Surv(time, status) ~ rx + age + nodes, data, x = TRUE, ties = "breslow")

# A restricted mean is the area above the risks, which are steps at the event times. So each
# subject's influence on it is the same sum of the influences on the risks.
steps <- c(sort(unique(data$time[data$status == 1 & data$time < time])), time)
found <- ate(fit, data = data, treatment = "rx", times = steps, iid = TRUE, verbose = FALSE)
risks <- as.data.frame(found$meanRisk)
risk_of <- function(level) risks$estimate[risks$treatment == level]
influence_of <- function(level) found$iid$GFORMULA[[level]]
last <- length(steps)
widths <- c(diff(steps), 0)

contrasts <- lapply(c("Lev", "Lev+5FU"), function(level) {
  relative <- function(of) influence_of(of)[, last] / risk_of(of)[last]
  list(case = list(level = level, time = time), expected = list(
    ratio = risk_of(level)[last] / risk_of("Obs")[last],
    logRatioError = sqrt(sum((relative(level) - relative("Obs"))^2)),
    meanDifference = sum(widths * (risk_of("Obs") - risk_of(level))),
    meanDifferenceError = sqrt(sum(((influence_of("Obs") - influence_of(level)) %*% widths)^2))
  ))
})
write_reference(contrasts, "adjusted")
