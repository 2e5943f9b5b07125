# Times cv.glmnet on the expanded columns in a file, and writes the seconds in its place.
suppressPackageStartupMessages(library(glmnet))
file <- commandArgs(trailingOnly = TRUE)[1]
data <- read.csv(file)
x <- as.matrix(data[-(1:2)])
factors <- 2.25^as.numeric(substr(colnames(x), 6, 6))
y <- survival::Surv(data$time, data$status)
seconds <- replicate(3, system.time(
  cv.glmnet(x, y, family = "cox", alpha = 0.1, penalty.factor = factors)
)[["elapsed"]])
message("glmnet ", packageVersion("glmnet"))
write.csv(data.frame(seconds = median(seconds)), file, row.names = FALSE)
