# Reference fits and projections of gss::sscox, with every event as a knot. Takes a few minutes.
source("validation/r/common.R")
suppressPackageStartupMessages(library(gss))

# The first rows of pbc, censored early so that the knots stay few.
data <- example("pbc")[1:160, ]
data$dead <- as.numeric(data$status == 2 & data$time <= 1000)

reference <- function(smooth, covariates = NULL, kept = list()) {
  fit <- eval(bquote(sscox(
    .(as.formula(paste("Surv(time, dead) ~", paste(smooth, collapse = " + ")))),
    data = data, id.basis = which(data$dead == 1), prec = 1e-10, maxiter = 100,
    partial = .(if (length(covariates) > 0) reformulate(covariates))
  )))
  eta <- log(predict(fit, data))
  ratios <- function(fit) vapply(kept, function(terms) project(fit, terms)$ratio, 0)
  # By default gss also tunes the weights of the kept subspaces while it projects.
  held <- fit
  held$skip.iter <- TRUE
  list(
    case = list(
      data = "pbc", smooth = smooth, covariates = as.list(covariates), knots = sum(data$dead),
      smoothing = 10^(fit$lambda - fit$theta), kept = vapply(kept, paste, "", collapse = ",")
    ),
    expected = list(eta = eta - mean(eta), ratio = ratios(fit), held = ratios(held))
  )
}

write_reference(list(
  reference("bili"),
  reference("bili", c("age", "edema")),
  reference(c("bili", "age"), kept = list("bili", "age")),
  reference(
    c("bili", "albumin", "bili:albumin"),
    kept = list("bili", "albumin", c("bili", "albumin"))
  )
), "gss")
