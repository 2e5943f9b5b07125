# Times one of R's packages. Usage: Rscript peer.R PEER DATA ROWS ALPHA LAMBDAS ANSWER
# DATA holds the columns time, status, group and then the covariates, as little-endian doubles.
# ANSWER gets the seconds of the first call and of the best, and then the answer.
suppressPackageStartupMessages(library(survival))
arguments <- commandArgs(trailingOnly = TRUE)
doubles <- function(file) readBin(file, "double", file.size(file) / 8, endian = "little")
all <- matrix(doubles(arguments[2]), as.integer(arguments[3]))
alpha <- as.numeric(arguments[4])
lambda <- doubles(arguments[5])
x <- all[, -(1:3)]
y <- Surv(all[, 1], all[, 2] == 1)
frame <- function() data.frame(time = all[, 1], status = all[, 2], group = all[, 3], x = x)
terms_of <- function(form, columns) paste(sprintf(form, paste0("x.", columns)), collapse = " + ")
formula_with <- function(response, ...) as.formula(paste(response, "~", paste(..., sep = " + ")))
on_lines <- function() formula_with("Surv(time, status)", terms_of("%s", seq_len(ncol(x))))
attach_package <- function(name) {
  suppressPackageStartupMessages(library(name, character.only = TRUE))
}
on_grid <- function(fit, ...) {
  if (packageVersion("glmnet") >= "5") {
    return(fit(x, y, family = "cox", alpha = alpha, lambda = lambda, cox.ties = "breslow", ...))
  }
  fit(x, y, family = "cox", alpha = alpha, lambda = lambda, ...)
}

# Debian's ate can fail in confint, its last step, after the resampling that takes its time.
# Any other error stands.
despite_confint <- function(work) {
  withRestarts(
    withCallingHandlers(work, error = function(failure) {
      called <- vapply(sys.calls(), function(call) deparse(call[[1]])[1], "")
      if ("confint.ate" %in% called) invokeRestart("timed")
    }),
    timed = function() NULL
  )
}

# Each prepares what it may before the clock starts, and returns the work, which gives the answer.
peers <- list(
  glmnet = function() {
    attach_package("glmnet")
    function() on_grid(glmnet::glmnet)$beta
  },
  cv.glmnet = function() {
    attach_package("glmnet")
    function() on_grid(glmnet::cv.glmnet, nfolds = 10)$lambda.min
  },
  categories = function() {
    attach_package("glmnet")
    data <- as.data.frame(x)
    cut <- seq_len(ncol(x)) > 3 * ncol(x) / 4
    data[cut] <- lapply(data[cut], factor)
    dummies <- model.matrix(~., data)[, -1]
    function() glmnet::cv.glmnet(dummies, y, family = "cox", alpha = 0.5)$lambda.min
  },
  curves = function() {
    attach_package("glmnet")
    factors <- 2.25^all[seq_len(ncol(x)), 3]
    function() {
      glmnet::cv.glmnet(x, y, family = "cox", alpha = 0.1, penalty.factor = factors)$lambda.min
    }
  },
  adelie = function() {
    attach_package("adelie")
    function() {
      outcome <- adelie::glm.cox(all[, 1], all[, 2], tie_method = "breslow")
      fit <- adelie::grpnet(x, outcome, alpha = alpha, lambda = lambda, early_exit = FALSE)
      Matrix::t(coef(fit)$betas)
    }
  },
  scad = function() {
    attach_package("ncvreg")
    function() coef(ncvreg::cv.ncvsurv(x, y, penalty = "SCAD", nfolds = 10))
  },
  score = function() {
    attach_package("riskRegression")
    data <- frame()
    fit <- coxph(on_lines(), data, x = TRUE)
    horizon <- nrow(x) / 2
    risk <- predictRisk(fit, data, horizon)
    function() {
      riskRegression::Score(
        list(risk), Hist(time, status) ~ 1, data, times = horizon, summary = "ipa"
      )
      uno <- concordance(y ~ risk, reverse = TRUE, timewt = "n/G2", ymax = horizon)
      c(concordance(y ~ risk, reverse = TRUE)$concordance, uno$concordance)
    }
  },
  survfit = function() {
    group <- all[, 3]
    function() c(survfit(y ~ group)$n, survdiff(y ~ group)$chisq)
  },
  rms = function() {
    attach_package("rms")
    data <- read.csv("examples/rotterdam5.csv")
    fit <- rms::cph(Surv(time, event) ~ size + nodes + nodes_s + grade3, data, x = TRUE, y = TRUE)
    function() rms::validate(fit, B = 200)[, "index.corrected"]
  },
  ate = function() {
    attach_package("riskRegression")
    data <- frame()
    treated <- paste0("x.", which(apply(x, 2, function(values) all(values %in% 0:1))))
    data[treated] <- lapply(data[treated], factor)
    # ate looks the model's table up by its name, among the global ones.
    assign("patients", data, globalenv())
    fit <- do.call(coxph, list(on_lines(), quote(patients), x = TRUE))
    function() {
      despite_confint(
        ate(fit, data = data, treatment = treated, times = 1, B = 200, verbose = FALSE)
      )
      0
    }
  },
  cox = function() {
    control <- coxph.control()
    function() coxph.fit(x, y, NULL, NULL, NULL, control, NULL, "efron", NULL, FALSE)$coefficients
  },
  coxph = function() {
    function() with(coxph(y ~ x), c(coefficients, concordance[["concordance"]]))
  },
  crr = function() {
    attach_package("cmprsk")
    function() cmprsk::crr(all[, 1], all[, 2], x)$coef
  },
  gss = function() {
    attach_package("gss")
    data <- frame()
    function() {
      fit <- eval(bquote(gss::sscox(
        Surv(time, status) ~ x.9,
        partial = .(formula_with("", terms_of("%s", 1:8))), data = data,
        nbasis = .(ceiling(10 * nrow(x)^0.4)), seed = 1
      )))
      fit$d[-1] / fit$partial$scale
    }
  },
  mgcv = function() {
    attach_package("mgcv")
    data <- frame()
    model <- formula_with("time", terms_of("%s", 1:8), terms_of("s(%s)", 9:11))
    function() coef(mgcv::gam(model, family = mgcv::cox.ph(), weights = status, data = data))[1:8]
  },
  frailty = function() {
    function() coef(coxph(y ~ x + frailty(all[, 3]), ties = "breslow"))
  },
  timereg = function() {
    attach_package("timereg")
    data <- frame()
    model <- formula_with("Surv(time, status)", terms_of("const(%s)", seq_len(ncol(x))))
    function() timereg::aalen(model, data = data, robust = 0, n.sim = 0)$gamma
  },
  survreg = function() {
    function() with(survreg(y ~ x), -coefficients[-1] / scale)
  },
  flexsurv = function() {
    attach_package("flexsurv")
    data <- frame()
    function() flexsurv::flexsurvspline(on_lines(), data, k = 2)$loglik
  }
)

work <- peers[[arguments[1]]]()
calls <- system.time(answer <- work())[["elapsed"]]
# As for us, short work is repeated for four seconds.
while (calls[1] < 10 && sum(calls[-1]) < 4) {
  calls <- c(calls, system.time(work())[["elapsed"]])
}
writeBin(as.double(c(calls[1], min(calls), as.matrix(answer))), arguments[6], endian = "little")
