# Shared by the scripts that write reference values. Run them from the project's root.
suppressPackageStartupMessages(library(survival))

# An example table with the weights, offset and cluster that the Java tests derive the same way.
example <- function(name) {
  data <- read.csv(file.path("examples", paste0(name, ".csv")), na.strings = "")
  row <- seq_len(nrow(data))
  data$count <- 1 + row %% 3
  data$share <- 0.5 + (row %% 4) / 4
  data$shift <- (row %% 5 - 2) / 10
  data$centre <- row %% 23
  data
}

setups <- list(
  pbc = list(
    time = "time", event = "status", eventValue = "2", strata = "edema",
    covariates = c("age", "bili", "albumin", "sex", "protime"), times = c(400, 1800, 3000)
  ),
  lung = list(
    time = "time", event = "status", eventValue = "2", strata = "sex",
    covariates = c("age", "ph.ecog", "wt.loss"), times = c(100, 365, 700)
  ),
  veteran = list(
    time = "time", event = "status", eventValue = "1", strata = "prior",
    covariates = c("trt", "celltype", "karno", "age"), times = c(20, 90, 250)
  ),
  heart = list(
    start = "start", time = "stop", event = "event", eventValue = "1", strata = "surgery",
    covariates = c("age", "year", "transplant"), times = c(30, 200, 900)
  )
)

# A setup with some fields replaced; strata are used only when asked for.
case_of <- function(name, ..., stratified = FALSE) {
  case <- c(list(data = name, ties = "efron"), setups[[name]])
  if (!stratified) case$strata <- NULL
  modifyList(case, list(...))
}

formula_of <- function(case) {
  status <- paste(case[["event"]], "==", case$eventValue)
  outcome <- paste(c(case$start, case[["time"]], status), collapse = ", ")
  terms <- c(
    case$covariates, case$interaction,
    sprintf("strata(%s)", case$strata), sprintf("offset(%s)", case$offset)
  )
  as.formula(sprintf("Surv(%s) ~ %s", outcome, paste(terms, collapse = " + ")))
}

fit_of <- function(case, data, cluster = NULL) {
  arguments <- list(
    formula_of(case),
    data = data, ties = case$ties, na.action = na.exclude, x = TRUE, model = TRUE,
    control = coxph.control(eps = 1e-12, toler.chol = 1e-13, iter.max = 100)
  )
  if (!is.null(case$weights)) arguments$weights <- data[[case$weights]]
  arguments$cluster <- if (is.null(case$cluster)) cluster else data[[case$cluster]]
  do.call(coxph, arguments)
}

# One case per line, so that a change shows in a diff.
write_reference <- function(cases, name) {
  lines <- vapply(cases, function(case) {
    as.character(jsonlite::toJSON(case, digits = I(12), auto_unbox = TRUE, na = "null"))
  }, "")
  path <- file.path("org.survsel.core/src/test/resources/reference", paste0(name, ".json"))
  writeLines(c("[", paste(lines, collapse = ",\n"), "]"), path)
}
