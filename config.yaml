# Every key is described in docs/workflow.md.

seed: 1 # each study draws its own stream from this
public_data: none # none, download, or a folder that holds the files of data/sources.csv

wang2009:
  search: # the reading of the paper's stepwise search that gets the verdicts
    criterion: splus # splus (that of the paper's software), aic (its formula) or aicc
    start: linear # linear or none
    smooth_abundance: true # spawners and smolts may be splines, as in equations 2B-3B
  hindcast_years: 10
  replicates: 10000 # ten times the paper's, so that verdicts hang less on the seed
  shuffles: 1000 # of the environmental variables, each put through the search

greene2005:
  criterion: aic # aic (the paper's) or aicc
  replicates: 10000 # of each bootstrap, and of the search on noise
  draws: 500 # of the stand-in

thompson2002:
  draws: 200 # of the stand-in, at each of two levels of spawners

mcelhany2003:
  max_productivity: 25 # the cap on a
  replicates: 1000 # of each bootstrap
  paths: 10000 # for each point of a viability curve
  repeats: 20 # of the paper's simulation of 100 trajectories
  draws: 100 # of each population of the stand-in

passolt2012:
  draws: 100 # of each stand-in of chapter 1
  landscapes: 500 # of each of chapter 2's simulations
  calibration: 50000 # landscapes of each process, for `snakemake landscape_regressions`

# Your own studies: see docs/own-data.md.
studies: []
