environment_improves:
  statement: Environmental variables improve the forecasts.
  source: Abstract
  claims: [environment_improves]
  rule: all
