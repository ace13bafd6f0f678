productivity:
  statement: The adult counts typically available seem inadequate to estimate a population’s intrinsic productivity.
  source: Conclusions
  claims: [productivity_unneeded, productivity_unbounded]
  rule: all
  later: [later_productivity_unneeded, later_productivity_unbounded]

constant_majority:
  statement: For most of the populations examined, the best model is constant recruitment, which ignores the number of spawners.
  source: Comparing models
  claims: [constant_majority, constant_share]
  rule: all
  later: [later_constant_majority]

few_hundred:
  statement: On every curve examined, once productivity exceeds about 1.1, a few hundred spawners make a viable population.
  source: Viability curves
  claims: [few_hundred_hockey_stick, few_hundred_beverton_holt, few_hundred_ricker, few_hundred_ricker_marine]
  rule: all
