# Reference values for options that several learners share: periods, offsets, late entry and tests.
source("validation/r/common.R")
new_rows <- 1:6
tight <- coxph.control(eps = 1e-11, toler.chol = 1e-13, iter.max = 200, outer.max = 100)

# The tests derive the same entry times.
entering <- function(case) {
  data <- example(case$data)
  data$row <- seq_len(nrow(data))
  data$entry <- if (is.null(case$start)) 0 else floor(data$time * (data$row %% 4) / 8)
  data
}

# Each changing covariate becomes a column for each period, in the place that it had.
cut_up <- function(data, case, from = "entry", to = "time", event = "hit") {
  data <- survSplit(
    as.formula(sprintf("Surv(%s, %s, %s) ~ .", from, to, event)), data,
    cut = c(case$breaks, 1e9), episode = "period"
  )
  for (k in seq_len(length(case$breaks) + 1)) {
    for (name in case$changing) data[[paste0(name, k)]] <- data[[name]] * (data$period == k)
  }
  data
}

terms_of <- function(case) {
  own <- lapply(case$covariates, function(name) {
    if (name %in% case$changing) paste0(name, seq_len(length(case$breaks) + 1)) else name
  })
  c(unlist(own), sprintf("strata(%s)", case$strata), sprintf("offset(%s)", case$offset))
}

# The steps of a new row's cumulative hazard at these times.
steps_of <- function(fit, case, row, times) {
  whole <- transform(row, entry = 0, time = max(times), hit = 0)
  pieces <- cut_up(whole, case)
  pieces[c("fgstart", "fgstop", "fgstatus")] <- pieces[c("entry", "time", "hit")]
  curve <- survfit(fit, pieces, id = row, se.fit = FALSE)
  diff(c(0, c(0, curve$cumhaz)[findInterval(times, curve$time) + 1]))
}

cause_specific <- function(case) {
  data <- entering(case)
  fits <- lapply(1:2, function(cause) {
    pieces <- cut_up(transform(data, hit = as.numeric(status == cause)), case)
    formula <- reformulate(terms_of(case), "Surv(entry, time, hit)")
    do.call(coxph, list(formula, pieces, ties = case$ties, control = tight, model = TRUE))
  })
  grid <- sort(unique(data$time))
  risk <- vapply(new_rows, function(row) {
    steps <- lapply(fits, steps_of, case, data[row, ], grid)
    free <- cumprod(c(1, 1 - steps[[1]] - steps[[2]]))[seq_along(grid)]
    cumsum(free * steps[[1]])[findInterval(case$times, grid)]
  }, case$times)
  list(
    estimate = unlist(lapply(fits, coef), use.names = FALSE), risk = risk,
    std_error = unlist(lapply(fits, function(fit) sqrt(diag(vcov(fit)))), use.names = FALSE)
  )
}

fine_gray <- function(case) {
  data <- entering(case)
  data$layer <- if (is.null(case$strata)) 1 else data[[case$strata]]
  kept <- c(case$covariates, case$strata, case$offset, "row", "strata(layer)")
  formula <- reformulate(kept, "Surv(entry, time, factor(status))")
  expanded <- do.call(finegray, list(formula, data, etype = "1", id = data$row))
  pieces <- cut_up(expanded, case, "fgstart", "fgstop", "fgstatus")
  fit <- do.call(coxph, list(
    reformulate(terms_of(case), "Surv(fgstart, fgstop, fgstatus)"), pieces,
    weights = pieces$fgwt, cluster = pieces$row, ties = case$ties, control = tight, model = TRUE
  ))
  risk <- vapply(new_rows, function(row) {
    -expm1(-cumsum(steps_of(fit, case, data[row, ], case$times)))
  }, case$times)
  list(estimate = unname(coef(fit)), std_error = unname(sqrt(diag(vcov(fit)))), risk = risk)
}

pieces_of <- function(case) cut_up(transform(entering(case), hit = status), case)

shared_frailty <- function(case) {
  pieces <- pieces_of(case)
  if (!is.null(case$weights)) pieces <- pieces[rep(seq_len(nrow(pieces)), pieces$count), ]
  at <- function(variance) {
    terms <- c(terms_of(case), sprintf("frailty(id, theta = %.15g, sparse = FALSE)", variance))
    coxph(reformulate(terms, "Surv(entry, time, hit)"), pieces, ties = case$ties, control = tight)
  }
  # coxph's own search stops on the likelihood, which is too flat to fix the variance to 1e-5.
  marginal <- function(variance) at(variance)$history[[1]]$c.loglik
  best <- optimize(marginal, c(0.05, 3), maximum = TRUE, tol = 1e-9)$maximum
  list(estimate = unname(coef(at(best))[seq_along(terms_of(case))]))
}

# With endless smoothing a curve is a line, whose coefficient comes last.
straight_curve <- function(case) {
  formula <- reformulate(c(terms_of(case), case$smooth), "Surv(entry, time, hit)")
  fit <- do.call(coxph, list(formula, pieces_of(case), control = tight, model = TRUE))
  data <- entering(case)
  list(
    estimate = head(unname(coef(fit)), -1), std_error = head(unname(sqrt(diag(vcov(fit)))), -1),
    survival = vapply(new_rows, function(row) {
      exp(-cumsum(steps_of(fit, case, data[row, ], case$times)))
    }, case$times)
  )
}

# aalen breaks ties at random, so the tests untie the times in the same way.
additive <- function(case) {
  const <- timereg::const
  data <- transform(entering(case), time = time + row / 1e4, hit = status)
  terms <- sprintf("const(%s)", terms_of(case))
  pieces <- cut_up(data, case)
  fit <- timereg::aalen(reformulate(terms, "Surv(entry, time, hit)"), pieces, robust = 0)
  list(estimate = unname(fit$gamma[, 1]), std_error = unname(sqrt(diag(fit$var.gamma))))
}

joint_tests <- function(case) {
  fit <- fit_of(case, example(case$data))
  chi_square <- vapply(fit$assign, function(own) {
    drop(coef(fit)[own] %*% solve(vcov(fit)[own, own], coef(fit)[own]))
  }, 0)
  list(chi_square = unname(chi_square), df = unname(lengths(fit$assign)))
}

mgus <- function(learner, ...) {
  ties <- if (learner == "fine_gray") "breslow" else "efron"
  c(list(
    learner = learner, data = "mgus2", time = "time", event = "status", eventValue = "1",
    ties = ties, covariates = c("age", "count"), times = c(24, 60, 120)
  ), list(...))
}
changing <- list(changing = "age", breaks = c(36, 96))
veteran <- function(learner) {
  case_of(
    "veteran",
    learner = learner, covariates = c("trt", "karno"), changing = "karno", breaks = c(90, 180)
  )
}
kidney <- list(
  learner = "shared_frailty", data = "kidney", time = "time", event = "status", eventValue = "1",
  ties = "breslow", covariates = c("age", "sex")
)
cases <- list(
  mgus("cause_specific", offset = "shift"), c(mgus("cause_specific"), changing),
  c(mgus("cause_specific", offset = "shift", start = "entry"), changing),
  mgus("fine_gray", start = "entry"), mgus("fine_gray", start = "entry", strata = "sex"),
  c(mgus("fine_gray"), changing),
  c(mgus("fine_gray", offset = "shift", start = "entry"), changing),
  c(kidney, changing = "age", breaks = 100), c(kidney, weights = "count"),
  c(veteran("straight_curve"), smooth = "age"), veteran("additive"),
  case_of("veteran", learner = "joint_tests", interaction = "celltype:karno"),
  case_of("veteran", learner = "joint_tests", cluster = "centre", stratified = TRUE)
)
write_reference(lapply(cases, function(case) {
  list(case = case, expected = get(case$learner)(case))
}), "combined")
