# Reference values of multiple imputation: mice with many imputations, pooled by Rubin's rules.
source("validation/r/common.R")
suppressPackageStartupMessages(library(mice))

imputations <- 200
expected <- function(case) {
  data <- example(case$data)
  data$status <- as.numeric(data$status == as.numeric(case$eventValue))
  data <- data[c("time", "status", case$covariates)]
  data$hazard <- nelsonaalen(data, time, status)
  predictors <- make.predictorMatrix(data)
  predictors[, "time"] <- 0
  completed <- mice(
    data,
    m = imputations, method = "pmm", predictorMatrix = predictors, seed = 1, printFlag = FALSE
  )
  model <- reformulate(case$covariates, "Surv(time, status)")
  pooled <- pool(lapply(complete(completed, "all"), function(each) coxph(model, each)))$pooled
  list(
    imputations = imputations, estimate = pooled$estimate, stdError = sqrt(pooled$t),
    between = pooled$b, missingInformation = pooled$fmi
  )
}

cases <- list(
  case_of("lung", covariates = c("age", "sex", "ph.ecog", "pat.karno", "meal.cal", "wt.loss")),
  case_of("pbc", covariates = c("age", "bili", "albumin", "chol", "copper", "platelet", "stage"))
)
write_reference(lapply(cases, function(case) list(case = case, expected = expected(case))), "mice")
