# R's answers for Greene's intervals, on its Table 2. From the project's root:
#   Rscript tests/reference/greene2005.R
d <- read.csv("data/greene2005/table2.csv")
rest <- lm(log(St) ~ mixed_harvest + terminal_harvest, d)
full <- update(rest, ~ . + log(eggs_millions))
f <- summary(full)$fstatistic
limit <- function(p) {
  gap <- function(ncp) pf(f[1], f[2], f[3], ncp) - p
  if (gap(0) < 0) 0 else uniroot(gap, c(0, 500), tol = 1e-10)$root
}
median_f <- qf(0.5, f[2], f[3], limit(0.025))
added <- summary(full)$r.squared - summary(rest)$r.squared
ends <- sort(added * (confint(full)[4, ] / coef(full)[4])^2)
found <- c(
  r2 = summary(full)$r.squared, lower_ncp = limit(0.975), upper_ncp = limit(0.025),
  upper_r2 = unname(f[2] * median_f / (f[2] * median_f + f[3])),
  added = added, added_lower = ends[[1]], added_upper = ends[[2]]
)
write.csv(data.frame(name = names(found), value = found), "tests/reference/greene2005.csv", row.names = FALSE)
