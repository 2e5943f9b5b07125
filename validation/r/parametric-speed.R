# Times a warm survreg on a large file, or flexsurvspline on a small one, and writes the seconds in
# the file's place.
library(survival)
file <- commandArgs(trailingOnly = TRUE)[1]
data <- read.csv(file)
formula <- reformulate(setdiff(names(data), c("time", "status")), "Surv(time, status)")
fit <- function() {
  if (nrow(data) > 1e5) survreg(formula, data) else flexsurv::flexsurvspline(formula, data, k = 2)
}
seconds <- min(replicate(2, system.time(fit())[["elapsed"]]))
write.csv(data.frame(seconds), file, row.names = FALSE)
