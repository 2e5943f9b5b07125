# Writes public cohorts, their 70/30 splits, and the held-out concordance of three peers.
# Usage: Rscript held-out.R OUT_FOLDER
suppressPackageStartupMessages({
  library(survival)
  library(glmnet)
})
folder <- commandArgs(trailingOnly = TRUE)[1]
most_rows <- 2000
from <- function(package, name) get(data(list = name, package = package, envir = environment()))
cohort <- function(data, time, status, columns) {
  # glmnet refuses a time of 0, and a shift changes no rank.
  all <- data.frame(
    time = data[[time]] + 1, status = as.numeric(eval(substitute(status), data)),
    data[strsplit(columns, " ")[[1]]]
  )
  all[] <- lapply(all, function(x) if (is.factor(x)) factor(paste0("l", x)) else x)
  all <- all[complete.cases(all), ]
  set.seed(1)
  droplevels(all[sort(sample(nrow(all), min(nrow(all), most_rows))), ])
}
sets <- list(
  pbc = cohort(pbc, "time", status == 2, paste(names(pbc)[-(1:3)], collapse = " ")),
  lung = cohort(lung, "time", status == 2, paste(names(lung)[-(1:3)], collapse = " ")),
  veteran = cohort(veteran, "time", status, "trt celltype karno diagtime age prior"),
  GBSG2 = cohort(
    from("TH.data", "GBSG2"), "time", cens, "horTh age menostat tsize tgrade pnodes progrec estrec"
  ),
  colon = cohort(
    colon[colon$etype == 2, ], "time", status,
    "rx sex age obstruct perfor adhere nodes differ extent surg node4"
  ),
  rotterdam = cohort(rotterdam, "dtime", death, "age meno size grade nodes pgr er hormon chemo"),
  flchain = cohort(flchain, "futime", death, "age sex kappa lambda creatinine mgus"),
  nwtco = cohort(nwtco, "edrel", rel, "instit histol stage age"),
  mgus2 = cohort(mgus2, "futime", death, "age sex hgb creat mspike"),
  mgus = cohort(mgus, "futime", death, "age sex alb creat hgb mspike"),
  TRACE = cohort(from("timereg", "TRACE"), "time", status != 0, "wmi chf age sex diabetes vf"),
  Melanoma = cohort(
    from("riskRegression", "Melanoma"), "time", status == 1, "invasion epicel ulcer thick sex age"
  ),
  stanford2 = cohort(stanford2, "time", status, "age t5"),
  bmt = cohort(from("KMsurv", "bmt"), "t2", d3, "group z1 z2 z3 z4 z5 z6 z7 z8 z10")
)

risks <- function(data, training) {
  x <- model.matrix(~ . - time - status, data)[, -1]
  own <- data[training, ]
  lasso <- suppressWarnings(cv.glmnet(x[training, ], Surv(own$time, own$status), family = "cox"))
  columns <- names(data)[-(1:2)]
  curved <- vapply(own[columns], function(v) is.numeric(v) && length(unique(v)) >= 10, TRUE)
  terms <- ifelse(curved, sprintf("s(%s, k = 5, bs = 'cr')", columns), columns)
  smooth <- do.call(mgcv::gam, list(
    reformulate(terms, "time"), mgcv::cox.ph(), own,
    weights = own$status
  ))
  forest <- ranger::ranger(
    Surv(time, status) ~ ., transform(own, time = ceiling(50 * rank(time) / nrow(own))),
    num.trees = 300, min.node.size = 15, num.threads = 1
  )
  cbind(
    glmnet = drop(predict(lasso, x[!training, ], s = "lambda.min")),
    mgcv = as.numeric(predict(smooth, data[!training, ])),
    forest = rowSums(predict(forest, data[!training, ], num.threads = 1)$chf)
  )
}

held_out <- function(name) {
  data <- sets[[name]]
  set.seed(1)
  splits <- replicate(8, as.numeric(sample(nrow(data)) <= 0.7 * nrow(data)))
  write.csv(data, file.path(folder, paste0(name, ".csv")), row.names = FALSE)
  write.csv(splits, file.path(folder, paste0(name, "-splits.csv")), row.names = FALSE)
  rowMeans(apply(splits == 1, 2, function(training) {
    y <- Surv(data$time, data$status)[!training]
    apply(risks(data, training), 2, function(risk) {
      concordancefit(y, risk, reverse = TRUE)$concordance
    })
  }))
}
write.csv(
  data.frame(name = names(sets), t(sapply(names(sets), held_out))), file.path(folder, "peers.csv"),
  row.names = FALSE
)
