"""Whether counts vary more than their family allows."""

import numpy as np
import pandas as pd
from scipy.special import chdtrc

from salmonrun.methods.subsets.ranking import Ranking


def dispersion_of(ranking: Ranking) -> pd.DataFrame:
    """Pearson's χ² over its degrees of freedom, ĉ, in the model that leaves the least deviance.

    `p_value` tests it against the dispersion that was assumed. Single trials cannot show it.
    """
    design = ranking.design
    if design.is_gaussian or (design.family == "binomial" and design.trials.max() == 1):
        return pd.DataFrame(columns=["terms", "estimate", "assumed", "p_value"])
    model = int(np.where(ranking.fitted, ranking.subsets.rss[0], np.inf).argmin())
    mean = ranking.predict(design, 1.0 * (np.arange(len(ranking.fitted)) == model))
    variance = mean * (1 - mean) / design.trials if design.family == "binomial" else mean
    pearson = design.weights @ ((design.y - mean) ** 2 / variance.clip(1e-300))
    freedom = len(mean) - ranking.subsets.columns[model]
    row = {
        "terms": ranking.names(np.array([model]))[0],
        "estimate": pearson / freedom,
        "assumed": design.dispersion,
        "p_value": chdtrc(freedom, pearson / design.dispersion),
    }
    return pd.DataFrame([row])
