best_predictors:
  statement: Floods, conditions in the bay, the third ocean year and the number of eggs are among the best predictors of return rate.
  source: Abstract
  claims: [estimate_St_four_FRI, estimate_St_four_bay, estimate_St_four_O3, estimate_St_four_eggs]
  rule: all

variation_explained:
  statement: The models explain up to 90% of the variation in return rate.
  source: Abstract
  claims: [explained_St]
  rule: all

precise_forecasts:
  statement: The models forecast with very high precision.
  source: Abstract
  claims: [forecast_St, forecast_Rt]
  rule: any
  later: [later_forecast_St]

ocean_share:
  statement: Ocean conditions explain only 5% of the variation.
  source: Abstract
  claims: [ocean_St, ocean_Rt]
  rule: all
