"""The papers. Each key also names a folder of `data/`, a file of rules and a notebook."""

import pkgutil

from salmonrun.methods.study import PaperSettings

SETTINGS = {
    "wang2009": "salmonrun.papers.wang2009.studies:Wang2009",
    "greene2005": "salmonrun.papers.greene2005.studies:Greene2005",
    "thompson2002": "salmonrun.papers.thompson2002.studies:Thompson2002",
    "mcelhany2003": "salmonrun.papers.mcelhany2003.studies:McElhany2003",
    "passolt2012": "salmonrun.papers.passolt2012.studies:Passolt2012",
}
PAPERS: dict[str, type[PaperSettings]] = {
    key: pkgutil.resolve_name(name) for key, name in SETTINGS.items()
}
