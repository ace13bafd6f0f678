"""Where the Snakefile, the default configuration and the papers' data are."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_BUNDLED = PACKAGE / "_project"  # in a wheel; a checkout has them at its top level
ROOT = _BUNDLED if _BUNDLED.is_dir() else PACKAGE.parents[1]
DATA = ROOT / "data"
JOBS = Path(".snakemake/salmonrun/jobs.json")  # the record of the runs in the current folder

# The libraries on which results depend.
LIBRARIES = (
    *("numpy", "scipy", "pandas", "statsmodels", "pygam", "matplotlib"),
    *("pythoncdt", "shapely", "pyshp", "rdata", "openpyxl", "xlrd"),
)
