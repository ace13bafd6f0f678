environment_improves:
  statement: A few environmental variables can improve the forecasts.
  source: Abstract and Discussion
  claims: [environment_improves, environment_gain]
  rule: all
  later: [later_environment_gain]

best_models:
  statement: >-
    In hindcasts, two models forecast best: one of smolts and upwelling (3B), and one of spawners,
    air temperature and sea level pressure (2B).
  source: "Results: performance"
  claims: [hindcast_best_two, hindcast_lowest_mape]
  rule: all
  later: [later_lead_3B, later_lead_2B]

search_finds_models:
  statement: A stepwise search over generalized additive models (GAMs) finds the predictors, and the shapes of their effects.
  source: Abstract and Discussion
  claims: [selected_1B, selected_2B, selected_3A, selected_3B]
  rule: all
