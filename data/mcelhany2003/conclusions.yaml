constant_majority:
  statement: Constant recruitment usually fits best.
  source: Abstract
  claims: [constant_majority]
  rule: all
