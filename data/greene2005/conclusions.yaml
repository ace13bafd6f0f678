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
        Floods show clearly, but not eggs; the bay and ocean effects come back with sea data a year
        earlier than the text says{% if ours("table3_best_shift") == "marine series 1 year earlier" %},
        a dating that the paper’s Table 3 supports{% endif %}.

variation_explained:
  statement: Models of the conditions that the fish experienced in each habitat explain up to 90% of the variation in return rate.
  source: Abstract
  claims: [explained_St]
  rule: all
  reasons:
    - when: { explained_St: differs, earlier_explained_St: supported }
      say: >-
        Dated as the text says, our rebuilt records explain {{ value("explained_St") | number }}%, but the
        paper’s fit comes back ({{ value("earlier_explained_St") | number }}%) with sea data from a year earlier.

precise_forecasts:
  statement: The models forecast with very high precision.
  source: Abstract
  claims: [forecast_St, forecast_Rt]
  rule: any
  later: [later_forecast_St]
  reasons:
    - when:
        forecast_St: inconclusive
        forecast_Rt: differs
        earlier_forecast_St: inconclusive
        earlier_forecast_Rt: differs
      say: >-
        Four test years are too few to judge the forecasts of spawners, and our forecasts of recruits
        (spawners plus catch) do worse than the past average.

ocean_share:
  statement: Ocean conditions explain only 5% of the variation.
  source: Abstract
  claims: [ocean_St, ocean_Rt]
  rule: all
  reasons:
    - when: { ocean_St: inconclusive, ocean_Rt: inconclusive }
      say: >-
        Our estimates are too rough to tell{% if value("share_ocean_Rt") > 2 * value("share_ocean_Rt", "published") %},
        but the paper’s own Table 5 gives the ocean {{ value("share_ocean_St") | number }}% for spawners and
        {{ value("share_ocean_Rt") | number }}% for recruits{% endif %}.

early_life:
  statement: The results suggest that freshwater and nearshore conditions strongly influence survival.
  source: Abstract
  claims: [beta_St_four_FRI, beta_St_four_bay, beta_Rt_four_FRI, beta_Rt_four_bay]
  rule: all
  reasons:
    - when:
        beta_St_four_FRI: supported
        beta_St_four_bay: inconclusive
        beta_Rt_four_FRI: supported
        beta_Rt_four_bay: inconclusive
        earlier_estimate_St_four_bay: supported
      say: >-
        Return rates do fall after large floods, but the bay predicts them best in the summer before the
        young fish hatched.
