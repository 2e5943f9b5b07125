# Reference values of the Lin-Ying model, from timereg::aalen with const() terms.
source("validation/r/common.R")
suppressPackageStartupMessages(library(timereg))

# timereg breaks ties at random, so each time moves by its own small amount.
reference <- function(name, covariates) {
  case <- case_of(name, covariates = covariates)
  data <- example(name)
  data[[case[["time"]]]] <- data[[case[["time"]]]] + seq_len(nrow(data)) / 1024
  # It integrates on the grid of stop times, so a start must stay the stop of the row before.
  if (!is.null(case$start)) data$start <- ifelse(data$start > 0, c(0, head(data$stop, -1)), 0)
  formula <- formula_of(modifyList(case, list(covariates = sprintf("const(%s)", covariates))))
  fit <- aalen(formula, data = data, robust = 0, n.sim = 0)
  robust <- aalen(formula, data = data, clusters = data$centre, n.sim = 0, max.clust = NULL)
  list(case = case, expected = list(
    clusteredError = as.vector(sqrt(diag(robust$robvar.gamma))),
    estimate = as.vector(fit$gamma), error = as.vector(sqrt(diag(fit$var.gamma)))
  ))
}

write_reference(list(
  reference("pbc", c("age", "bili", "albumin", "sex")),
  reference("veteran", c("trt", "celltype", "karno")),
  reference("heart", c("age", "year", "transplant"))
), "aalen")
