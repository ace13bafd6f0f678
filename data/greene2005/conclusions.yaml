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
        In our rebuilt records only the effect of floods is clear if we date the sea data as the text
        does, but the bay and the third ocean year show too with sea data from a year
        earlier{% if ours("table3_best_shift") == "marine series 1 year earlier" %},
        which the authors seem to have used{% endif %}.

variation_explained:
  statement: The models explain up to 90% of the variation in return rate.
  source: Abstract
  claims: [explained_St]
  rule: all
  reasons:
    - when: { explained_St: inconclusive, r2_St_best: differs, earlier_explained_St: supported }
      say: >-
        It turns on the dating: our rebuilt records explain {{ value("explained_St") | number }}% with
        sea data dated as in the text, and {{ value("earlier_explained_St") | number }}% with sea data
        from a year earlier.

precise_forecasts:
  statement: The models forecast with very high precision.
  source: Abstract
  claims: [forecast_St, forecast_Rt]
  rule: any
  later: [later_forecast_St]
  reasons:
    - when: { forecast_St: inconclusive, forecast_Rt: inconclusive }
      say: >-
        Four forecasts are too few to tell: ours of spawners per spawner have
        {{ value("forecast_St") | number(1) }} times the error of guessing the past mean
        ({{ value("earlier_forecast_St") | number(1) }} times with the earlier sea data), and ours of
        recruits per spawner {{ value("forecast_Rt") | number(1) }} times
        ({{ value("earlier_forecast_Rt") | number(1) }}).

ocean_share:
  statement: Ocean conditions explain only 5% of the variation.
  source: Abstract
  claims: [ocean_St, ocean_Rt]
  rule: all
  reasons:
    - when: { ocean_St: inconclusive, ocean_Rt: inconclusive }
      say: >-
        For spawners per spawner we get {{ value("ocean_St") | number }}%
        ({{ value("earlier_ocean_St") | number }}% with the earlier sea data) but cannot rule out
        {{ value("ocean_St", "upper") | number }}%, and for recruits per spawner the ocean years together
        add {{ value("share_ocean_Rt") | number }}% in the paper’s own Table 5.
