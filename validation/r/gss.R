# Reference fits and projections of gss::sscox, with every event as a knot.
source("validation/r/common.R")
suppressPackageStartupMessages(library(gss))

# sscox returns the smoothing that nlm found with the coefficients of nlm's last trial, which can
# differ from that smoothing's by 0.02. So each search is made to end at its result.
invisible(trace(
  "nlm",
  exit = quote(f(returnValue()$estimate)), where = asNamespace("gss"), print = FALSE
))

# The columns that span the kept terms, with the weights that the fit gave their subspaces.
span <- function(fit, kept) {
  kernel <- 0
  linear <- NULL
  for (term in fit$terms[kept]) {
    x <- fit$mf[, term$vlist]
    linear <- cbind(linear, term$phi$fun(x, 1, term$phi$env))
    for (s in seq_len(term$nrk)) {
      values <- term$rk$fun(x, fit$mf[fit$id.basis, term$vlist], s, term$rk$env, TRUE)
      kernel <- kernel + 10^fit$theta[term$irk + s - 1] * values
    }
  }
  cbind(linear, kernel / max(abs(kernel)))
}

# The ratio from its definition. With more than about 20 knots, project() warns that it has not
# converged and stops above this minimum, because its columns are close to collinear.
least_ratio <- function(fit, eta, kept) {
  shares <- function(eta) prop.table(fit$bias$qd.wt * exp(drop(eta)), 2)
  target <- shares(eta)
  distance <- function(other) mean(colSums(target * log(target / shares(other))))
  parts <- svd(scale(span(fit, kept), scale = FALSE))
  u <- parts$u[, parts$d > 1e-13 * parts$d[1]]
  optim(
    numeric(ncol(u)), function(b) distance(u %*% b),
    function(b) drop(crossprod(u, rowMeans(shares(u %*% b) - target))),
    method = "BFGS", control = list(maxit = 5000, reltol = 1e-14)
  )$value / distance(0 * eta)
}

# The first rows of pbc, censored at a horizon: 16 events by day 400, and 36 by day 1000.
reference <- function(horizon, smooth, covariates = NULL, kept = list()) {
  data <- example("pbc")[1:160, ]
  data$dead <- as.numeric(data$status == 2 & data$time <= horizon)
  fit <- eval(bquote(sscox(
    .(as.formula(paste("Surv(time, dead) ~", paste(smooth, collapse = " + ")))),
    data = data, id.basis = which(data$dead == 1), prec = 1e-10, maxiter = 100,
    partial = .(if (length(covariates) > 0) reformulate(covariates))
  )))
  eta <- log(predict(fit, data))
  # In gss 2.2-3 a row outside a risk set has weight 0, project() takes 0 * log(0 / 0), and every
  # ratio comes out as 1. A weight that is merely negligible avoids it.
  fit$bias$qd.wt <- pmax(fit$bias$qd.wt, 1e-30)
  list(
    case = list(
      horizon = horizon, smooth = smooth, covariates = as.list(covariates), knots = sum(data$dead),
      smoothing = 10^(fit$lambda - fit$theta), kept = vapply(kept, paste, "", collapse = ",")
    ),
    expected = list(
      eta = eta - mean(eta),
      project = vapply(kept, function(terms) project(fit, terms)$ratio, 0),
      least = vapply(kept, function(terms) least_ratio(fit, eta, terms), 0)
    )
  )
}

pair <- c("bili", "albumin")
write_reference(unlist(lapply(c(400, 1000), function(horizon) {
  list(
    reference(horizon, "bili"),
    reference(horizon, "bili", c("age", "edema")),
    reference(horizon, c("bili", "age"), kept = list("bili", "age")),
    reference(horizon, c(pair, "bili:albumin"), kept = list("bili", "albumin", pair))
  )
}), recursive = FALSE), "gss")
