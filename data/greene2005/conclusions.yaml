best_predictors:
  statement: Floods, conditions in the bay, the third ocean year and the number of eggs are among the best predictors of return rate.
  source: Abstract
  claims:
    - importance_FRI_St
    - importance_bay_St
    - importance_O3_St
    - importance_eggs_St
    - importance_FRI_Rt
    - importance_bay_Rt
    - importance_O3_Rt
    - importance_eggs_Rt
  rule: all
  reasons:
    - when:
        importance_FRI_St: supported
        importance_bay_St: inconclusive
        importance_O3_St: inconclusive
        importance_eggs_St: inconclusive
        importance_FRI_Rt: inconclusive
        importance_bay_Rt: inconclusive
        importance_O3_Rt: inconclusive
        importance_eggs_Rt: inconclusive
        least_importance_St: inconclusive
        least_importance_Rt: inconclusive
        estimate_St_average_O3: differs
        earlier_estimate_St_four_O3: supported
      say: >-
        {% if [value("least_importance_St"), value("least_importance_Rt")] | min > 0.5 %}All four pass
        the paper’s bar for importance, though only floods clearly{% else %}Only floods clearly pass the
        paper’s bar for importance{% endif %}; the ocean’s effect matches the paper’s only with sea data a
        year earlier than its text says.

variation_explained:
  statement: The models explain up to 90% of the variation in return rate.
  source: Abstract
  claims: [searched_St]
  rule: all
  reasons:
    - when: { searched_St: inconclusive, explained_St: differs, earlier_explained_St: supported }
      say: >-
        Dated as the text says, the paper’s six predictors explain {{ value("explained_St") | number }}% in our
        records and our own best model {{ value("searched_St") | number }}%, too rough a figure to judge by;
        with sea data a year earlier, the six explain {{ value("earlier_explained_St") | number }}%.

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
