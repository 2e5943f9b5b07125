# Times riskRegression::ate with 200 resamples on a file, and writes the seconds in its place.
suppressPackageStartupMessages({
  library(survival)
  library(riskRegression)
})
file <- commandArgs(trailingOnly = TRUE)[1]
data <- transform(read.csv(file), treated = factor(treated))
formula <- reformulate(setdiff(names(data), c("time", "status")), "Surv(time, status)")
fit <- do.call(coxph, list(formula, quote(data), x = TRUE))
# Debian's version can fail in forming the limits, after the resampling that takes its time.
seconds <- system.time(
  try(ate(fit, data = data, treatment = "treated", times = 1, B = 200, verbose = FALSE))
)[["elapsed"]]
write.csv(data.frame(seconds), file, row.names = FALSE)
