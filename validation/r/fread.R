# Prints the seconds that data.table takes to read a file on one thread.
library(data.table)
file <- commandArgs(trailingOnly = TRUE)[1]
cat(system.time(fread(file, nThread = 1))[["elapsed"]])
