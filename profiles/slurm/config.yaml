# snakemake --workflow-profile profiles/slurm: see docs/cluster.md.
executor: slurm
jobs: 200
latency-wait: 60
show-failed-logs: true
rerun-incomplete: true
nolock: true
scheduler: greedy
default-resources:
  mem_mb: 1000
  runtime: 10 # minutes

# Most stages take seconds, so those of one study go to Slurm as one job.
groups:
  forecast_ingest: forecast
  forecast_select: forecast
  forecast_fit: forecast
  forecast_validate: forecast
  forecast_predict: forecast
  forecast_figures: forecast
  forecast_report: forecast
  subsets_ingest: subsets
  subsets_select: subsets
  subsets_fit: subsets
  subsets_validate: subsets
  subsets_figures: subsets
  subsets_report: subsets
  habitat_ingest: habitat
  habitat_stage_one: habitat
  habitat_screen: habitat
  habitat_stage_two: habitat
  habitat_joint: habitat
  habitat_validate: habitat
  habitat_figures: habitat
  habitat_report: habitat
  recruitment_ingest: recruitment
  recruitment_fit: recruitment
  recruitment_place: recruitment
  recruitment_figures: recruitment
  recruitment_report: recruitment
  survival_ingest: survival
  survival_fit: survival
  survival_predict: survival
  survival_validate: survival
  survival_figures: survival
  survival_report: survival
  landscape_ingest: landscape
  landscape_batch: landscape
  landscape_figures: landscape
  landscape_report: landscape
  viability_curves: viability
  viability_figures: viability
  viability_report: viability
  wang2009_values: claims
  wang2009_report: claims
  greene2005_values: claims
  greene2005_report: claims
  thompson2002_values: claims
  thompson2002_report: claims
  mcelhany2003_values: claims
  mcelhany2003_report: claims
  passolt2012_values: claims
  passolt2012_report: claims
  judge_claims: claims
  judge_originals: claims
  judge_conclusions: claims
