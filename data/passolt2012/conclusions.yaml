best_model:
  statement: The ramp fits better than a logistic model.
  source: Abstract
  claims: [best_model]
  rule: all
