# Prepares the Rotterdam and German breast cancer data as McLernon et al. (2023) do: survival free
# of recurrence up to five years.
suppressPackageStartupMessages(library(survival))

prepared <- function(days, event, size, nodes, grade) {
  years <- days / 365.25
  nodes <- pmin(nodes, 19)
  data.frame(
    time = pmin(years, 5), event = event * (years <= 5), size = size, nodes = nodes,
    nodes_s = Hmisc::rcspline.eval(nodes, knots = c(0, 1, 9))[, 1], grade3 = as.numeric(grade == 3)
  )
}
sizes <- c("a_le20", "b_20to50", "c_gt50")
tables <- list(
  rotterdam5 = with(rotterdam, prepared(
    ifelse(recur == 1, rtime, dtime), pmax(recur, death), sizes[size], nodes, grade
  )),
  gbsg5 = with(gbsg, prepared(
    rfstime, status, sizes[cut(size, c(-Inf, 20, 50, Inf))], nodes, grade
  ))
)
for (name in names(tables)) {
  path <- file.path("examples", paste0(name, ".csv"))
  write.csv(tables[[name]], path, row.names = FALSE, quote = FALSE)
}
