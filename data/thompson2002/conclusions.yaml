common_a:
  statement: One Ricker a serves all stocks.
  source: Abstract
  claims: [common_a]
  rule: all
