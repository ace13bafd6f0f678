"""What readers are told that the names in the tables mean."""

from salmonrun.methods.subsets.settings import NEAR

CRITERIA = {"aicc": "AICc", "aic": "AIC", "bic": "BIC"}
MODELS = {
    "best": "Best model",
    "forward": "Forward selection",
    "consensus": "Consensus terms",
    "given": "Given model",
    "near_average": f"Average, Δ ≤ {NEAR}",
    "average": "Average of all",
    "baseline": "No search",
}
VALIDATIONS = {
    "calibration": "Rows searched",
    "holdout": "Rows held out",
    "refitted": "Left out, same terms",
    "nested": "Left out, search repeated",
}
