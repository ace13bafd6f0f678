best_predictors:
  statement: Floods, conditions in the bay, the third ocean year and the number of eggs are among the best predictors of return rate.
  source: Abstract
  claims: [estimate_St_four_FRI, estimate_St_four_bay, estimate_St_four_O3, estimate_St_four_eggs]
  rule: all
  reasons:
    - when:
        estimate_St_four_FRI: supported
        estimate_St_four_bay: inconclusive
        estimate_St_four_O3: inconclusive
        estimate_St_four_eggs: inconclusive
        earlier_estimate_St_four_bay: supported
        earlier_estimate_St_four_O3: supported
      say: >-
        With predictors that we rebuilt as the text describes, only the effect of floods is clear,
        but those of the bay and the third ocean year appear too if the sea’s records are taken a year
        earlier{% if ours("table3_best_shift") == "marine series 1 year earlier" %},
        as the paper’s Table 3 suggests that its own were{% endif %}.

variation_explained:
  statement: The models explain up to 90% of the variation in return rate.
  source: Abstract
  claims: [explained_St]
  rule: all
  reasons:
    - when: { explained_St: inconclusive }
      say: >-
        Our rebuilt predictors explain {{ value("explained_St") | number }}% as written and
        {{ value("earlier_explained_St") | number }}% with the sea a year earlier, and only the
        authors’ own predictors, which are not printed, can settle it.

precise_forecasts:
  statement: The models forecast with very high precision.
  source: Abstract
  claims: [forecast_St, forecast_Rt]
  rule: any
  later: [later_forecast_St]
  reasons:
    - when: { forecast_St: inconclusive, forecast_Rt: inconclusive }
      say: >-
        Four forecasts are too few to tell: for spawners per spawner, our error is
        {{ value("forecast_St") | number(2) }} times that of guessing the past mean as written and
        {{ value("earlier_forecast_St") | number(2) }} times with the sea a year earlier, and for
        recruits per spawner it is {{ value("forecast_Rt") | number(1) }} and
        {{ value("earlier_forecast_Rt") | number(1) }} times.

ocean_share:
  statement: Ocean conditions explain only 5% of the variation.
  source: Abstract
  claims: [ocean_St, ocean_Rt]
  rule: all
  reasons:
    - when: { ocean_St: inconclusive, ocean_Rt: inconclusive }
      say: >-
        For spawners per spawner we get {{ value("ocean_St") | number }}% as written and
        {{ value("earlier_ocean_St") | number }}% with the sea a year earlier, but cannot rule out
        {{ value("ocean_St", "upper") | number }}%; for recruits per spawner, the paper’s own Table 5
        gives the ocean {{ value("share_ocean_Rt") | number }}%.
