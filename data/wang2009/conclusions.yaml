environment_improves:
  statement: A few environmental variables can improve the forecasts.
  source: Abstract and Discussion
  claims: [environment_improves]
  rule: all
  later: [later_environment_gain]
  reasons:
    - when: {environment_improves: reproduced}
      say: >-
        They win {{ ours("environment_improves") }} of the paper’s 6 comparisons, but were picked on
        the years that tested them, so the gain could be luck.

best_models:
  statement: >-
    Forecasting from earlier years only, the best models use smolts and upwelling, or spawners and
    climate.
  source: "Results: performance"
  claims: [hindcast_best_two, hindcast_lowest_mape]
  rule: all
  later: [later_lead_3B, later_lead_2B]
  reasons:
    - when:
        hindcast_best_two: reproduced
        hindcast_lowest_mape: reproduced
        later_lead_3B: inconclusive
        later_lead_2B: inconclusive
      say: >-
        We get the same two leaders, but on later years
        {{ "both trailed" if value("later_lead_3B") < 0 and value("later_lead_2B") < 0
        else "neither clearly beat" }} the older, simpler method, in records that only roughly match
        the paper’s.
    - when: {hindcast_best_two: reproduced, hindcast_lowest_mape: reproduced}
      say: >-
        We get the same two leaders among the paper’s six models, though even 3B misses by
        {{ value("hindcast_mape_3B") | number }}% on average.

search_finds_models:
  statement: >-
    A stepwise search over generalized additive models (GAMs) identifies promising predictors, and
    the shapes of their effects.
  source: Abstract and Discussion
  claims: [selected_1B, selected_2B, selected_3B]
  rule: all
  reasons:
    - when: {selected_1B: reproduced, selected_2B: reproduced, selected_3B: reproduced}
      say: >-
        Our search picks the same predictors and shapes, but that depends on where it starts, which
        the paper does not say.
