# Reference values of imputation under an interaction: smcfcs, pooled by Rubin's rules.
source("validation/r/common.R")

imputations <- 200
data <- read.csv("org.survsel.core/src/test/resources/cases/imputed-interaction.csv")
model <- "Surv(time, status) ~ x + treated + x:treated"
set.seed(1)
invisible(capture.output(completed <- smcfcs::smcfcs(
  data, "coxph", model,
  method = ifelse(names(data) == "x", "norm", ""), m = imputations, rjlimit = 10000
)))
fits <- lapply(completed$impDatasets, function(each) coxph(as.formula(model), each))
estimates <- sapply(fits, coef)
between <- apply(estimates, 1, var)
within <- rowMeans(sapply(fits, function(fit) diag(vcov(fit))))
write_reference(list(list(
  case = list(covariates = c("x", "treated")),
  expected = list(
    imputations = imputations, estimate = unname(rowMeans(estimates)), between = unname(between),
    stdError = unname(sqrt(within + (1 + 1 / imputations) * between))
  )
)), "smcfcs")
