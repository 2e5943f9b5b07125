# Writes ten data sets, their 70/30 splits, and the held-out concordance of cv.glmnet's lasso.
# Usage: Rscript held-out.R DATA_FOLDER OUT_FOLDER
suppressPackageStartupMessages({
  library(survival)
  library(glmnet)
})
folders <- commandArgs(trailingOnly = TRUE)
given <- function(name) read.csv(file.path(folders[1], paste0(name, ".csv")), na.strings = "")
data_set <- function(data, time, status, columns) {
  # glmnet refuses a time of 0, and a shift changes no rank.
  all <- data.frame(time = time + 1, status = as.numeric(status), data[strsplit(columns, " ")[[1]]])
  droplevels(all[complete.cases(all), ])
}
gbsg2 <- TH.data::GBSG2
gbsg2$tgrade <- as.character(gbsg2$tgrade)
deaths <- colon[colon$etype == 2, ]
support <- given("support1000")
nursing <- transform(given("nursing_home"), health = paste0("h", health))
sorlie <- given("sorlie")
sets <- list(
  pbc = data_set(pbc, pbc$time, pbc$status == 2, paste(names(pbc)[-(1:3)], collapse = " ")),
  lung = data_set(lung, lung$time, lung$status == 2, paste(names(lung)[-(1:3)], collapse = " ")),
  veteran = data_set(
    veteran, veteran$time, veteran$status, "trt celltype karno diagtime age prior"
  ),
  GBSG2 = data_set(gbsg2, gbsg2$time, gbsg2$cens, paste(names(gbsg2)[1:8], collapse = " ")),
  colon = data_set(
    deaths, deaths$time, deaths$status,
    "rx sex age obstruct perfor adhere nodes differ extent surg node4"
  ),
  SUPPORT = data_set(
    support, support$d.time, support$death,
    "age sex dzgroup num.co scoma race meanbp wblc hrt resp temp crea sod"
  ),
  nursing = data_set(nursing, nursing$stay, nursing$discharged, "age rx gender married health"),
  Sorlie = data_set(
    sorlie, sorlie$time, sorlie$status, paste(names(sorlie)[-(1:2)], collapse = " ")
  ),
  rotterdam = data_set(
    rotterdam, rotterdam$dtime, rotterdam$death, "age meno size grade nodes pgr er hormon chemo"
  ),
  flchain = data_set(flchain, flchain$futime, flchain$death, "age sex kappa lambda creatinine mgus")
)

held_out <- function(name) {
  data <- sets[[name]]
  set.seed(1)
  n <- nrow(data)
  splits <- replicate(if (n > 2000) 5 else 20, as.numeric(sample(n) <= 0.7 * n))
  write.csv(data, file.path(folders[2], paste0(name, ".csv")), row.names = FALSE)
  write.csv(splits, file.path(folders[2], paste0(name, "-splits.csv")), row.names = FALSE)
  x <- model.matrix(~ . - time - status, data)[, -1]
  y <- Surv(data$time, data$status)
  mean(apply(splits == 1, 2, function(training) {
    fit <- suppressWarnings(cv.glmnet(x[training, ], y[training], family = "cox"))
    score <- drop(predict(fit, x[!training, ], s = "lambda.min"))
    concordancefit(y[!training], score, reverse = TRUE)$concordance
  }))
}
write.csv(
  data.frame(name = names(sets), c = vapply(names(sets), held_out, 0)),
  file.path(folders[2], "glmnet.csv"),
  row.names = FALSE
)
