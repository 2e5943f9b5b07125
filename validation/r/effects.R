# Reference values of the Survival Effects, and of the differences between curves.
source("validation/r/common.R")
suppressPackageStartupMessages({
  library(riskRegression)
  library(prodlim)
})

colon <- example("colon")
colon$rx <- relevel(factor(colon$rx), "Obs")
used <- colon[!is.na(colon$nodes), ]
times <- c(730, 1825)
z <- qnorm(0.975)
fit_on <- function(terms, data = used) {
  do.call(coxph, list(reformulate(terms, "Surv(time, status)"), data, x = TRUE))
}
covariates <- c("rx", "sex", "age", "nodes")
model <- fit_on(covariates)

# The ratio and its lower limit, for a change of some coefficients.
ratio <- function(fit, change) {
  error <- sqrt(drop(change %*% vcov(fit)[names(change), names(change)] %*% change))
  exp(sum(change * coef(fit)[names(change)]) - c(0, z * error))
}
changes <- list(
  rx = c(rxLev = 1), rx = c("rxLev+5FU" = 1), sex = c(sex = 1), age = c(age = 10),
  nodes = c(nodes = IQR(used$nodes))
)
ratios <- unlist(lapply(seq_along(changes), function(k) {
  c(ratio(fit_on(names(changes)[k]), changes[[k]]), ratio(model, changes[[k]]))
}))

used$old <- as.numeric(used$age > median(used$age))
subgroups <- lapply(c("sex", "old"), function(by) {
  fit <- fit_on(c(covariates, by, paste0("rx:", by)))
  product <- grep(":", names(coef(fit)))
  statistic <- coef(fit)[product] %*% solve(vcov(fit)[product, product], coef(fit)[product])
  within <- lapply(0:1, function(group) {
    lapply(c("rxLev", "rxLev+5FU"), function(level) {
      ratio(fit, setNames(c(1, group), c(level, paste0(level, ":", by))))
    })
  })
  list(ratios = unlist(within), p = pchisq(drop(statistic), 2, lower.tail = FALSE))
})

# By level, then by time. The differences are those from the first level.
averages <- function(fit, data, treatment, times, ...) {
  found <- ate(fit, data = data, treatment = treatment, times = times, verbose = FALSE, ...)
  first <- levels(data[[treatment]])[1]
  risks <- as.data.frame(found$meanRisk)
  risks <- risks[order(match(risks$treatment, levels(data[[treatment]])), risks$time), ]
  differences <- as.data.frame(found$diffRisk)
  differences <- differences[differences$A == first, ]
  differences <- differences[order(differences$B, differences$time), ]
  list(
    risk = risks$estimate, risk_width = risks$upper - risks$lower,
    difference_width = differences$upper - differences$lower
  )
}
mgus <- transform(example("mgus2"), sex = factor(sex))
causes <- CSC(Hist(time, status) ~ sex + age, mgus)

mean_of <- function(level) {
  curves <- survfit(model, transform(used, rx = level), se.fit = FALSE)
  mean(summary(curves, rmean = max(times))$table[, "rmean"])
}
arms <- survfit(Surv(time, status) ~ as.character(rx), colon)
means <- summary(arms, rmean = max(times))$table
at <- summary(arms, max(times))
pairs <- list(c(2, 1), c(3, 1), c(3, 2))
contrast <- function(value, error) {
  unlist(lapply(pairs, function(two) -diff(value[two]) - c(0, z * sqrt(sum(error[two]^2)))))
}
log_rank <- function(data) survdiff(Surv(time, status) ~ rx + strata(sex, surg), data)$chisq
pair_p <- vapply(pairs, function(two) {
  own <- colon[colon$rx %in% sort(levels(colon$rx))[two], ]
  pchisq(log_rank(own), 1, lower.tail = FALSE)
}, 0)
standardized <- function(x, level) {
  own <- x[colon$rx == level]
  first <- x[colon$rx == "Obs"]
  spread <- sqrt((var(own, na.rm = TRUE) + var(first, na.rm = TRUE)) / 2)
  (mean(own, na.rm = TRUE) - mean(first, na.rm = TRUE)) / spread
}

write_reference(list(list(case = list(times = times), expected = list(
  ratios = ratios, subgroups = unlist(lapply(subgroups, `[[`, "ratios")),
  p_interaction = vapply(subgroups, `[[`, 0, "p"),
  nodes = c(quantile(colon$nodes, 1:3 / 4, TRUE, names = FALSE), standardized(colon$nodes, "Lev")),
  plain = averages(model, used, "rx", times),
  competing = averages(causes, mgus, "sex", c(60, 240), cause = 1),
  mean_gain = mean_of("Lev+5FU") - mean_of("Obs"),
  risk = contrast(1 - at$surv, at$std.err),
  restricted_mean = unname(contrast(means[, "rmean"], means[, "se(rmean)"])),
  stratified = log_rank(colon), pair_p = pair_p, pair_adjusted = p.adjust(pair_p, "holm")
))), "effects")
