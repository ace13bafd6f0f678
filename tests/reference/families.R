# R's answers for each family of the all-subsets method. From the project's root:
#   Rscript tests/reference/families.R      (needs MuMIn: conda-forge's r-mumin)
library(MuMIn)
options(na.action = "na.fail")
set.seed(1)
n <- 60
d <- data.frame(
  a = round(rnorm(n), 2), b = round(rnorm(n, 10, 3), 1), c = round(runif(n, 0, 500)),
  site = rep(c("lower", "middle", "upper"), n / 3),
  w = sample(1:4, n, TRUE), tagged = sample(5:30, n, TRUE), hours = round(runif(n, 1, 8), 1)
)
eta <- with(d, 0.7 * a + 0.1 * (b - 10) + 0.5 * (site == "upper") * a)
d$size <- round(eta + rnorm(n) / sqrt(d$w), 3)
d$alive <- rbinom(n, 1, plogis(eta))
d$returned <- rbinom(n, d$tagged, plogis(eta - 1))
d$redds <- rpois(n, d$hours * exp(eta / 2))
write.csv(d, "tests/reference/families.csv", row.names = FALSE)

tight <- glm.control(epsilon = 1e-13)
cases <- list(
  weighted = list(lm(size ~ a + b + c + site + a:site + a:b, d, weights = w), rank = "AICc"),
  logistic = list(glm(alive ~ a + b + c + site + a:b, binomial, d, control = tight), rank = "AICc"),
  trials = list(
    glm(cbind(returned, tagged - returned) ~ a + b + c + site + a:site, binomial, d, control = tight),
    rank = "BIC"
  ),
  counts = list(
    glm(redds ~ a + b + c + site + offset(log(hours)), poisson, d, weights = w, control = tight),
    rank = "AIC", subset = quote(!(b && c)), fixed = "offset(log(hours))"
  ),
  quasi = list(
    glm(redds ~ a + b + c + site, poisson, d, control = tight), rank = "QAICc", chat = 2.5
  )
)

models <- averages <- predictions <- NULL
for (case in names(cases)) {
  dredged <- do.call(dredge, cases[[case]])
  fits <- get.models(dredged, TRUE)  # each is R's own lm or glm
  terms <- sapply(fits, function(fit) paste(attr(terms(fit), "term.labels"), collapse = " + "))
  models <- rbind(models, data.frame(
    case, terms, criterion = dredged[[cases[[case]]$rank]], weight = as.numeric(dredged$weight),
    deviance = sapply(fits, deviance)
  ))
  if (case == "quasi") next
  revised <- model.avg(dredged, fit = TRUE)
  for (name in colnames(revised$coefficients)) {
    own <- revised$coefArray[, 1:2, name]
    held <- !is.na(own[, 1])
    own[!held, ] <- 0
    weight <- as.numeric(Weights(revised))
    full <- par.avg(own[, 1], own[, 2], weight, revised.var = FALSE)
    some <- par.avg(own[held, 1], own[held, 2], weight[held], revised.var = FALSE)
    averages <- rbind(averages, data.frame(
      case, name, full = full[[1]], full_se = full[[2]], conditional = some[[1]],
      conditional_se = some[[2]], revised_se = summary(revised)$coefmat.full[name, "Std. Error"]
    ))
  }
  predictions <- rbind(predictions, data.frame(
    case, prediction = predict(revised, d[1:5, ], type = "response")
  ))
}
write.csv(models, "tests/reference/mumin_models.csv", row.names = FALSE)
write.csv(averages, "tests/reference/mumin_terms.csv", row.names = FALSE)
write.csv(predictions, "tests/reference/mumin_predictions.csv", row.names = FALSE)
