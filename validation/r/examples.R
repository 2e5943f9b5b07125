# Writes the example tables from the R packages that publish them.
data(std, package = "KMsurv")
tables <- list(
  pbc = survival::pbc, lung = survival::lung, veteran = survival::veteran,
  heart = survival::heart, kidney = survival::kidney, rats = survival::rats, std = std
)
for (name in names(tables)) {
  path <- file.path("examples", paste0(name, ".csv"))
  write.csv(tables[[name]], path, row.names = FALSE, quote = FALSE, na = "")
}
