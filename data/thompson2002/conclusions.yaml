common_a:
  statement: Given the data, the only plausible model gives all stocks the same productivity at low numbers (Ricker a).
  source: Abstract
  claims: [common_a, common_a_regional]
  rule: all
  later: [later_common_a]
  reasons:
    - when:
        common_a: supported
        common_a_regional: supported
        equal_a_independent: differs
        equal_a_autocorrelated: supported
      say: >-
        The paper’s method picks one productivity on public counts too, and an F test rejects it
        (p = {{ value("equal_a_independent") | significant(1) }}) only if we ignore each stock’s runs of good and bad years.
    - when: { common_a: supported, common_a_regional: supported }
      say: The paper’s method picks one productivity on public counts too.
    - when: { common_a: untestable, common_a_regional: untestable }
      say: The paper does not print its counts of spawners and recruits, and this run has no public ones.

managed_forest:
  statement: Stocks with more managed forest around them have a much lower maximum recruitment.
  source: Abstract
  claims: [sign_MNG_FOR, size_MNG_FOR]
  rule: all
  later: [later_sign_MNG_FOR]
  reasons:
    - when: { sign_MNG_FOR: inconclusive, size_MNG_FOR: inconclusive, second_proxy: inconclusive }
      say: >-
        Our two rough measures of managed forest cannot tell: 33 percentage points more go with a change of
        {{ ours("sign_MNG_FOR") }} fish by one and {{ ours("second_proxy") }} by the other, both with
        intervals that include zero.
    - when: { sign_MNG_FOR: untestable, size_MNG_FOR: untestable }
      say: The paper does not print its counts or its classes of land use, and this run has no public ones.

temperature:
  statement: Stocks in warmer places have a higher maximum recruitment.
  source: Abstract
  claims: [sign_WMTEMP, size_WMTEMP]
  rule: all
  later: [later_sign_WMTEMP]
  reasons:
    - when: { sign_WMTEMP: inconclusive, size_WMTEMP: inconclusive }
      say: >-
        The public basins are too few and too varied to tell: 2 °C more goes with a change of
        {{ ours("sign_WMTEMP") }} fish (95% interval {{ interval("sign_WMTEMP") }}).
    - when: { sign_WMTEMP: untestable, size_WMTEMP: untestable }
      say: The paper does not print its counts or its temperatures, and this run has no public ones.
