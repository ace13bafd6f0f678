# Time glm on every subset: Rscript logistic.R DATA OUT. Prints the seconds.
files <- commandArgs(trailingOnly = TRUE)
d <- read.csv(files[1])
terms <- setdiff(names(d), "y")
timing <- system.time({
  aic <- sapply(seq_len(2^length(terms)) - 1, function(mask) {
    held <- terms[bitwAnd(mask, 2^(seq_along(terms) - 1)) > 0]
    AIC(glm(reformulate(c("1", held), "y"), binomial, d))
  })
})
write.csv(data.frame(aic), files[2], row.names = FALSE)
cat(timing[["elapsed"]])
