productivity:
  statement: The adult counts typically available seem inadequate to estimate intrinsic productivity (offspring per spawner when spawners are scarce).
  source: Conclusions
  claims: [productivity_unneeded, productivity_unbounded]
  rule: all
  later: [later_productivity_unneeded, later_productivity_unbounded]
  reasons:
    - when: {productivity_unneeded: supported, productivity_unbounded: supported}
      say: >-
        A model that omits productivity fits about as well as any in {{ value("productivity_unneeded") | percent }} of the
        populations that we refitted.
    - when: {productivity_unneeded: untestable, productivity_unbounded: untestable}
      say: We could not test this without counts of spawners and recruits, which the paper does not print.

constant_majority:
  statement: For most of the populations examined, the best model is constant recruitment, which ignores the number of spawners.
  source: Comparing models
  claims: [constant_majority, constant_share]
  rule: all
  later: [later_constant_majority]
  reasons:
    - when: {constant_majority: supported, constant_share: supported}
      say: >-
        It is best in {{ value("constant_share") | percent }} of those that we refitted
        (95% interval {{ value("constant_share", "lower") | percent }} to {{ value("constant_share", "upper") | percent }}),
        and in {{ 100 * value("constant_share", "published") }}% of the paper’s.
    - when: {constant_majority: untestable, constant_share: untestable}
      say: We could not test this without counts of spawners and recruits, which the paper does not print.

few_hundred:
  statement: In every model examined, once productivity exceeds about 1.1, a few hundred spawners make a viable population.
  source: Viability curves
  claims: [few_hundred_hockey_stick, few_hundred_beverton_holt, few_hundred_ricker, figure_g5]
  rule: all
  reasons:
    - when:
        few_hundred_hockey_stick: reproduced
        few_hundred_beverton_holt: reproduced
        few_hundred_ricker: reproduced
        figure_g5: untestable
      say: >-
        Three of its four models need at most
        {{ [value("few_hundred_hockey_stick"), value("few_hundred_beverton_holt"), value("few_hundred_ricker")] | max | number }}
        spawners; the fourth is not described fully enough to test, and our two readings of it need
        {{ value("few_hundred_ricker_marine_averaged") | number }} and {{ value("few_hundred_ricker_marine") | number }}.
