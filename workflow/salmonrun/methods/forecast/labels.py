"""What figures, pages and the console call the models, in the order in which they list them."""

from collections.abc import Iterable

MODELS = {
    "1A": "Model 1A",
    "1B": "Model 1B",
    "2A": "Model 2A",
    "2B": "Model 2B",
    "3A": "Model 3A",
    "3B": "Model 3B",
    "covariates": "Covariate model",
    "ensemble": "Ensemble",
    "recent_mean": "Five-year mean",
    "last_return": "Last return",
    "long_term_mean": "Long-term mean",
}
VALIDATIONS = {"leave_one_out": "Leave-one-out", "hindcast": "Hindcast"}


def in_order(models: Iterable[str]) -> list[str]:
    """These models, each once, in the usual order."""
    present = set(models)
    return [name for name in MODELS if name in present]
