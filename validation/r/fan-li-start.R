# Fan and Li's own algorithm on the nursing-home data: local quadratic steps from the unpenalized
# fit. It shows which local minimum their Table 5 is. Usage: Rscript fan-li-start.R FILE
suppressPackageStartupMessages(library(survival))

data <- read.csv(commandArgs(trailingOnly = TRUE)[1])
data$age <- as.numeric(scale(data$age))
data$health <- relevel(factor(data$health), "3")
x <- model.matrix(~ (rx + age + gender + married)^2 + health, data)[, -1]
y <- Surv(data$stay, data$discharged)

descend <- function(slope) {
  beta <- coef(coxph(y ~ x, ties = "breslow"))
  for (step in 1:200) {
    kept <- abs(beta) > 1e-5
    beta[!kept] <- 0
    at <- coxph(y ~ x[, kept], ties = "breslow", init = beta[kept], iter.max = 0)
    pull <- nrow(x) * slope(abs(beta[kept])) / abs(beta[kept])
    score <- colSums(residuals(at, "martingale") * x[, kept]) - pull * beta[kept]
    beta[kept] <- beta[kept] + solve(solve(at$var) + diag(pull), score)
  }
  beta
}

print(round(cbind(
  scad = descend(function(size) pmin(0.0227, pmax(0, 3.7 * 0.0227 - size) / 2.7)),
  hard = descend(function(size) 2 * pmax(0, 0.089 - size))
), 2))
