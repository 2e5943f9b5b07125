# Times an elastic net with Breslow's ties, at the package's own tolerance.
# Usage: Rscript paths.R PEER DATA ROWS ALPHA LAMBDAS ANSWER
# DATA is as for peer.R. ANSWER gets the seconds, and then the coefficients at each lambda.
arguments <- commandArgs(trailingOnly = TRUE)
doubles <- function(file) readBin(file, "double", file.size(file) / 8, endian = "little")
all <- matrix(doubles(arguments[2]), as.integer(arguments[3]))
x <- all[, -(1:3)]
y <- survival::Surv(all[, 1], all[, 2] == 1)
alpha <- as.numeric(arguments[4])
lambda <- doubles(arguments[5])

with_glmnet <- function(fit, ...) {
  if (packageVersion("glmnet") >= "5") {
    return(fit(x, y, family = "cox", alpha = alpha, lambda = lambda, cox.ties = "breslow", ...))
  }
  fit(x, y, family = "cox", alpha = alpha, lambda = lambda, ...)
}

peers <- list(
  glmnet = function() with_glmnet(glmnet::glmnet)$beta,
  cv.glmnet = function() with_glmnet(glmnet::cv.glmnet, nfolds = 10)$glmnet.fit$beta,
  adelie = function() {
    outcome <- adelie::glm.cox(all[, 1], all[, 2], tie_method = "breslow")
    fit <- adelie::grpnet(x, outcome, alpha = alpha, lambda = lambda, early_exit = FALSE)
    Matrix::t(coef(fit)$betas)
  }
)

invisible(loadNamespace(sub("^cv[.]", "", arguments[1])))
calls <- c()
while (sum(calls) < 10) {
  calls <- c(calls, system.time(beta <- peers[[arguments[1]]]())[["elapsed"]])
}
writeBin(as.double(c(min(calls), as.matrix(beta))), arguments[6], endian = "little")
