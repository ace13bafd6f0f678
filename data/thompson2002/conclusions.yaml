common_a:
  statement: The only plausible model gives all stocks one Ricker a, the productivity of a stock at low numbers.
  source: Abstract
  claims: [common_a, common_a_regional]
  rule: all
  later: [later_common_a]

managed_forest:
  statement: Stocks with more managed forest around them have a much lower maximum recruitment.
  source: Abstract
  claims: [sign_MNG_FOR, size_MNG_FOR]
  rule: all
  later: [later_sign_MNG_FOR]

temperature:
  statement: Stocks in warmer places have a higher maximum recruitment.
  source: Abstract
  claims: [sign_WMTEMP, size_WMTEMP]
  rule: all
  later: [later_sign_WMTEMP]
