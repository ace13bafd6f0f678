best_model:
  statement: A ramp between two levels fits adult returns by smolt length better than a logistic model does.
  source: "Chapter 1: abstract; Table A.3, which excepts hatchery fish in the river"
  claims: [best_model, best_model_wild_barge, best_model_hatchery_barge]
  rule: all
  later: [best_model_later]

critical_size:
  statement: Smolts have a critical length beyond which they survive better, though not every set of data shows it.
  source: "Chapter 1: abstract; section 1.5.3"
  claims: [length_effect, gain_levels_off, wild_river_lc]
  rule: all
  later: [length_effect_later, gain_levels_off_later, wild_river_lc_later]

in_river:
  statement: Where many smolts die, a critical length already shows in their survival down the river.
  source: "Chapter 1: abstract; section 1.5.3"
  claims: [best_model_sawtooth]
  rule: all

barging:
  statement: There is evidence that larger smolts gain more from barging than smaller ones.
  source: "Chapter 1: abstract; section 1.5.1"
  claims: [barging_helps_large, barging_returners]
  rule: any

hits_targets:
  statement: The forest generator has a good chance of meeting a target, if the target is not extreme.
  source: "Chapter 2: abstract; sections 2.3.3 and 2.3.4"
  claims: [efficiency_ordinary, efficiency_printed]
  rule: all

covers_forests:
  statement: Its landscapes cover the range of real forests’ statistics.
  source: "Chapter 2: abstract; section 2.3.4"
  claims: [covers_real_forests]
  rule: all
