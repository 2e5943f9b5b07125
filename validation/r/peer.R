# Times one of R's packages for the benchmark. Usage: Rscript peer.R WORK DATA ROWS ANSWER
# DATA holds the columns time, status, group and then the covariates, as little-endian doubles.
suppressPackageStartupMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
all <- matrix(
  readBin(arguments[2], "double", file.size(arguments[2]) / 8, endian = "little"),
  as.integer(arguments[3])
)
x <- all[, -(1:3)]
y <- Surv(all[, 1], all[, 2] == 1)
frame <- function() data.frame(time = all[, 1], status = all[, 2], group = all[, 3], x = x)
terms_of <- function(form, columns) paste(sprintf(form, paste0("x.", columns)), collapse = " + ")
formula_with <- function(response, ...) as.formula(paste(response, "~", paste(..., sep = " + ")))

# Each fits, and returns a function that gives the answer.
peers <- list(
  cox = function() {
    fit <- coxph.fit(x, y, NULL, NULL, NULL, coxph.control(), NULL, "efron", NULL, resid = FALSE)
    function() fit$coefficients
  },
  coxph = function() {
    fit <- coxph(y ~ x)
    function() c(coef(fit), fit$concordance[["concordance"]])
  },
  cv.glmnet = function() {
    fit <- glmnet::cv.glmnet(x, y, family = "cox")
    function() fit$lambda.min
  },
  crr = function() {
    fit <- cmprsk::crr(all[, 1], all[, 2], x)
    function() fit$coef
  },
  scad = function() {
    fit <- ncvreg::cv.ncvsurv(x, y, penalty = "SCAD", nfolds = 10)
    function() coef(fit)
  },
  gss = function() {
    fit <- eval(bquote(gss::sscox(
      Surv(time, status) ~ x.9,
      partial = .(formula_with("", terms_of("%s", 1:8))), data = data, nbasis = 121, seed = 1
    )))
    function() fit$d[-1] / fit$partial$scale
  },
  mgcv = function() {
    model <- formula_with("time", terms_of("%s", 1:8), terms_of("s(%s)", 9:11))
    fit <- mgcv::gam(model, family = mgcv::cox.ph(), weights = status, data = data)
    function() coef(fit)[1:8]
  },
  frailty = function() {
    fit <- coxph(y ~ x + frailty(all[, 3]), ties = "breslow")
    function() coef(fit)
  },
  timereg = function() {
    model <- formula_with("Surv(time, status)", terms_of("const(%s)", seq_len(ncol(x))))
    fit <- timereg::aalen(model, data = data, robust = 0, n.sim = 0)
    function() fit$gamma
  },
  gram = function() {
    gram <- crossprod(x)
    function() gram[, 1]
  }
)

work <- arguments[1]
package <- c(cv.glmnet = "glmnet", scad = "ncvreg", gss = "gss", mgcv = "mgcv")[work]
if (work == "timereg") package <- work
if (!is.na(package)) suppressPackageStartupMessages(library(package, character.only = TRUE))
if (work %in% c("gss", "mgcv", "timereg")) data <- frame()
# Like ours, short work is repeated for ten seconds, and the best call counts.
calls <- c()
while (sum(calls) < 10) {
  calls <- c(calls, system.time(answer <- peers[[work]]())[["elapsed"]])
}
writeBin(as.double(c(min(calls), answer())), arguments[4], endian = "little")
