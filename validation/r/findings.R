# Reference values of the table findings, from rms, and of the test of proportional hazards.
# The knots are inputs: the rounded quantiles that SurvSel states.
source("validation/r/common.R")
suppressPackageStartupMessages(library(rms))

data <- example("pbc")
data <- data[!is.na(data$copper), ]
data$stage <- factor(data$stage)
data$sex <- factor(data$sex)
distribution <- datadist(data)
distribution$limits["Adjust to", c("sex", "stage")] <- list("f", "1")
options(datadist = "distribution")

# One line of summary(): the ratio, its limits and its p-value, for one value against another.
ratio <- function(fit, column, values, label = column) {
  arguments <- c(list(fit, est.all = FALSE, antilog = FALSE), setNames(list(values), column))
  lines <- do.call(summary, arguments)
  line <- lines[match(label, rownames(lines)), ]
  unname(c(
    exp(line[c("Effect", "Lower 0.95", "Upper 0.95")]),
    2 * pnorm(-abs(line["Effect"] / line["S.E."]))
  ))
}

findings <- function(products) {
  terms <- c("rcs(age, c(33, 45.2, 54.1, 68))", "log(copper)", "albumin", "protime", "sex", "stage")
  formula <- reformulate(c(terms, products), "Surv(time, status == 2)")
  fit <- cph(formula, data, eps = 1e-12, iter.max = 100)
  at <- function(column, shares) unname(quantile(data[[column]], shares))
  tests <- anova(fit, india = FALSE, indnl = FALSE)
  whole <- function(start) {
    line <- tests[startsWith(rownames(tests), start), , drop = FALSE][1, ]
    unname(pchisq(line["Chi-Square"], line["d.f."], lower.tail = FALSE))
  }
  list(
    case = list(interaction = I(sub(" * ", ":", products, fixed = TRUE))),
    expected = list(
      age = c(ratio(fit, "age", at("age", c(0.5, 0.1))), ratio(fit, "age", at("age", c(0.5, 0.9)))),
      copper = ratio(fit, "copper", at("copper", c(0.25, 0.75))),
      albumin = ratio(fit, "albumin", at("albumin", c(0.25, 0.75))),
      protime = ratio(fit, "protime", at("protime", 0.5) + c(0, 2)),
      sex = ratio(fit, "sex", "f", "sex - m:f"),
      stage = unlist(lapply(2:4, function(k) ratio(fit, "stage", "1", sprintf("stage - %d:1", k)))),
      tests = c(whole("age"), whole("stage"), if (length(products) > 0) whole("albumin * sex"))
    )
  )
}

# Selected terms are refitted without their penalty, and frailties are an offset.
proportionality <- function(name, formula, table, ...) {
  tight <- coxph.control(eps = 1e-11, toler.chol = 1e-13, iter.max = 200, outer.max = 100)
  fit <- coxph(formula, table, control = tight, model = TRUE, ...)
  list(case = list(model = name), expected = list(p = unname(cox.zph(fit)$table[, "p"])))
}

kidney <- example("kidney")
shared <- coxph(
  Surv(time, status) ~ age + sex + frailty(id, eps = 1e-10), kidney,
  ties = "breslow", eps = 1e-11, toler.chol = 1e-13, iter.max = 200, outer.max = 100
)
kidney$frailty <- shared$frail[match(kidney$id, sort(unique(kidney$id)))]
write_reference(lapply(list(character(), "albumin * sex"), findings), "findings")
write_reference(list(
  proportionality("selected", Surv(time, status) ~ celltype + karno, example("veteran")),
  proportionality(
    "frailty", Surv(time, status) ~ age + sex + offset(frailty), kidney,
    ties = "breslow"
  )
), "proportionality")
