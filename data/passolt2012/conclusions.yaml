best_model:
  statement: In most groups of fish, a ramp between two levels fits adult returns by smolt length better than a logistic model.
  source: "Chapter 1: abstract; Table A.3, which excepts hatchery fish in the river"
  claims: [best_model, best_model_wild_barge, best_model_hatchery_barge]
  rule: all
  later: [best_model_later]
  reasons:
    - when:
        best_model: inconclusive
        best_model_wild_barge: untestable
        best_model_hatchery_barge: untestable
      say: >-
        We can test only one group, where the {{ ours("best_model") }} model wins by AIC, but even a
        true ramp would lose there {{ (1 - value("best_model_power")) | percent }} of the time.

critical_size:
  statement: Smolts have a critical length beyond which they survive better, though not every set of data shows it.
  source: "Chapter 1: abstract; section 1.5.3"
  claims: [length_effect, gain_levels_off, wild_river_lc]
  rule: all
  later: [length_effect_later, gain_levels_off_later, wild_river_lc_later]
  reasons:
    - when: { length_effect: supported, gain_levels_off: supported, wild_river_lc: supported }
      say: >-
        A sharper test than AIC shows wild smolts’ returns levelling off, and their critical length
        is {{ value("wild_river_lc") | number }} mm ({{ interval("wild_river_lc") }}) against the
        printed {{ printed("wild_river_lc") | float | number }}.

in_river:
  statement: Where many smolts die, a critical length can already show in their survival down the river.
  source: "Chapter 1: abstract; section 1.5.3"
  claims: [best_model_sawtooth]
  rule: all
  reasons:
    - when: { best_model_sawtooth: untestable }
      say: We lack the lengths and fates of the Sawtooth Hatchery smolts on which this rests.

barging:
  statement: There is evidence that larger smolts gain more from barging than smaller ones.
  source: "Chapter 1: abstract; section 1.5.1"
  claims: [barging_helps_large, barging_returners]
  rule: any
  reasons:
    - when: { barging_helps_large: untestable, barging_returners: inconclusive }
      say: >-
        Among the fish that came back, the longer smolts
        {{ "had" if value("barging_returners", "lower") > 1 else "had not clearly" }} been barged
        more often, but barged smolts were longer to begin with.

hits_targets:
  statement: The forest generator has a good chance of meeting a target, if the target is not extreme.
  source: "Chapter 2: abstract; sections 2.3.3 and 2.3.4"
  claims: [efficiency_ordinary, efficiency_printed]
  rule: all
  reasons:
    - when: { efficiency_ordinary: reproduced, efficiency_printed: reproduced }
      say: >-
        It meets a single, ordinary target in {{ value("efficiency_printed") | percent }} of tries with the
        printed regressions, once a misprint is mended, and in
        {{ value("efficiency_ordinary") | percent }} with our refit of them.

covers_forests:
  statement: The generated landscapes cover the range of real forests’ statistics.
  source: "Chapter 2: abstract; section 2.3.4"
  claims: [covers_real_forests]
  rule: all
  reasons:
    - when: { covers_real_forests: inconclusive }
      say: >-
        We lack the thesis’s 17 forests, and the generator covers three other forests in some runs but
        not in all.
