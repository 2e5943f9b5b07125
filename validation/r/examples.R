# Writes the example tables from the R packages that publish them.
data(std, bcdeter, package = "KMsurv")
tables <- list(
  pbc = survival::pbc, lung = survival::lung, veteran = survival::veteran,
  heart = survival::heart, kidney = survival::kidney, rats = survival::rats, std = std,
  bcdeter = bcdeter
)
# The first of progression (1) and death (2).
tables$mgus2 <- with(survival::mgus2, data.frame(
  time = ifelse(pstat == 1, ptime, futime), status = ifelse(pstat == 1, 1, 2 * death),
  age = age, sex = sex, hgb = hgb, creat = creat, mspike = mspike
))
# Each patient's row for death.
tables$colon <- subset(
  survival::colon, etype == 2,
  c(time, status, rx, sex, age, obstruct, perfor, adhere, nodes, differ, extent, surg)
)
for (name in names(tables)) {
  path <- file.path("examples", paste0(name, ".csv"))
  write.csv(tables[[name]], path, row.names = FALSE, quote = FALSE, na = "")
}
