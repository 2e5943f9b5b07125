# Writes the two example tables that are simulated. Run from the project's folder.
set.seed(1)

# Of 400 genes in correlated blocks of ten, gene_005, gene_120 and gene_333 have an effect.
patients <- 150
blocks <- matrix(rnorm(patients * 40), patients)
genes <- round(0.6 * blocks[, rep(1:40, each = 10)] + 0.8 * rnorm(patients * 400), 1)
colnames(genes) <- sprintf("gene_%03d", 1:400)
age <- round(rnorm(patients, 62, 10))
stage <- sample(c("I", "II", "III"), patients, replace = TRUE)
predictor <- 0.03 * (age - 62) + 0.4 * (match(stage, c("I", "II", "III")) - 2) +
  genes[, c(5, 120, 333)] %*% c(0.8, -0.7, 0.4)
death <- rexp(patients, exp(predictor) / 36)
contact <- runif(patients, 24, 96)
write.csv(
  data.frame(months = ceiling(pmin(death, contact)), died = +(death <= contact), age, stage, genes),
  "examples/genes.csv",
  row.names = FALSE, quote = FALSE
)

# A Weibull time to leaving. The first 1,500 customers fit the model, and the others come later.
customers <- 2000
plan <- sample(c("basic", "family", "premium"), customers, replace = TRUE)
fee <- round(rnorm(customers, c(basic = 20, family = 35, premium = 50)[plan], 5))
autopay <- rbinom(customers, 1, 0.6)
age <- round(runif(customers, 18, 80))
predictor <- 0.04 * (fee - 35) - 0.9 * (plan == "family") - 0.8 * autopay - 0.02 * (age - 49)
leaving <- 30 * (rexp(customers) / exp(predictor))^(1 / 0.8)
today <- runif(customers, 1, 48)
churn <- data.frame(
  customer_id = sprintf("C%04d", seq_len(customers)), months = ceiling(pmin(leaving, today)),
  left = +(leaving <= today), plan, fee, autopay, age
)
write.csv(churn[1:1500, ], "examples/churn.csv", row.names = FALSE, quote = FALSE)
write.csv(churn[-(1:1500), ], "examples/churn-tonight.csv", row.names = FALSE, quote = FALSE)
