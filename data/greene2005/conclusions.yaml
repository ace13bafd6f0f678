forecast_gain_St:
  statement: The models forecast return rates precisely.
  source: Abstract
  claims: [forecast_gain_St]
  rule: all
