# Times rms::validate on the Rotterdam model. Usage: Rscript rms.R ANSWER
suppressPackageStartupMessages(library(rms))
data <- read.csv("examples/rotterdam5.csv")
fit <- cph(survival::Surv(time, event) ~ size + nodes + nodes_s + grade3, data, x = TRUE, y = TRUE)
calls <- c()
while (sum(calls) < 10) {
  calls <- c(calls, system.time(validate(fit, B = 200))[["elapsed"]])
}
writeBin(min(calls), commandArgs(trailingOnly = TRUE)[1], endian = "little")
