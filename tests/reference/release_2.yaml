commands:
  example:
    arguments: method
    flags:
      --out:
        choices: []
        default: .
        values: 1
  forecast:
    arguments: file
    flags:
      --column:
        choices: []
        default: None
        values: 1
      --covariates:
        choices: []
        default: ''
        values: 1
      --criterion:
        choices: [aicc, aic, splus]
        default: aicc
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --freshwater:
        choices: []
        default: ''
        values: 1
      --hindcast-years:
        choices: []
        default: '10'
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --last-brood:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: forecast
        values: 1
      --replicates:
        choices: []
        default: '1000'
        values: 1
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
      --smooth-abundance:
        choices: []
        default: 'False'
        values: 0
  goals:
    arguments: file
    flags:
      --capacity:
        choices: []
        default: None
        values: 1
      --capacity-sd:
        choices: []
        default: '1'
        values: 1
      --column:
        choices: []
        default: None
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --generation:
        choices: []
        default: None
        values: 1
      --goal:
        choices: []
        default: None
        values: 2
      --hatchery-success:
        choices: []
        default: '0.5'
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --last-brood:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --mean-corrected:
        choices: []
        default: 'False'
        values: 0
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: goals
        values: 1
      --period:
        choices: [recent, all]
        default: recent
        values: 1
      --rough-counts:
        choices: []
        default: 'False'
        values: 0
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
  habitat:
    arguments: file
    flags:
      --attributes:
        choices: []
        default: None
        values: 1
      --attributes-sheet:
        choices: []
        default: None
        values: 1
      --candidates:
        choices: []
        default: None
        values: 1
      --categorical:
        choices: []
        default: ''
        values: 1
      --column:
        choices: []
        default: None
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --fixed:
        choices: []
        default: ''
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --last-brood:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --lower-region:
        choices: []
        default: None
        values: 1
      --max-terms:
        choices: []
        default: None
        values: 1
      --net-mortality-from:
        choices: []
        default: '1970'
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: habitat
        values: 1
      --predict:
        choices: []
        default: None
        values: 1
      --predict-sheet:
        choices: []
        default: None
        values: 1
      --predictors:
        choices: []
        default: ''
        values: 1
      --response:
        choices: [peak_spawners, peak_recruits]
        default: peak_spawners
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
      --summed:
        choices: []
        default: ''
        values: 1
      --without:
        choices: []
        default: None
        values: 1
  inspect:
    arguments: file
    flags:
      --column:
        choices: []
        default: None
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
  landscape:
    arguments: ''
    flags:
      --area-cv:
        choices: []
        default: None
        values: 2
      --aspect:
        choices: []
        default: None
        values: 2
      --centred:
        choices: []
        default: 'True'
        values: 0
      --cluster-size:
        choices: []
        default: None
        values: 1
      --cluster-spread:
        choices: []
        default: None
        values: 1
      --cores:
        choices: []
        default: None
        values: 1
      --degree-mean:
        choices: []
        default: None
        values: 2
      --degree-sd:
        choices: []
        default: None
        values: 2
      --draw:
        choices: []
        default: ''
        values: 1
      --effort:
        choices: []
        default: '0.95'
        values: 1
      --geojson:
        choices: []
        default: 'False'
        values: 0
      --hole-colour:
        choices: []
        default: '#333333'
        values: 1
      --holes:
        choices: []
        default: None
        values: 1
      --inhibition:
        choices: []
        default: None
        values: 1
      --lattice:
        choices: []
        default: ''
        values: 1
      --like:
        choices: []
        default: None
        values: 1
      --like-areas:
        choices: []
        default: None
        values: 1
      --line-colour:
        choices: []
        default: black
        values: 1
      --merged-area:
        choices: [sum, rlandscape]
        default: sum
        values: 1
      --merges:
        choices: []
        default: None
        values: 1
      --method:
        choices: [steered, thesis]
        default: steered
        values: 1
      --n:
        choices: []
        default: None
        values: 2
      --name:
        choices: []
        default: landscape
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: landscape
        values: 1
      --png:
        choices: []
        default: 'False'
        values: 0
      --points:
        choices: []
        default: ''
        values: 1
      --reps:
        choices: []
        default: '10'
        values: 1
      --save-fails:
        choices: []
        default: 'False'
        values: 0
      --seed:
        choices: []
        default: '1'
        values: 1
      --tolerance:
        choices: []
        default: None
        values: 1
      --varied:
        choices: []
        default: 'True'
        values: 0
  outlook:
    arguments: file
    flags:
      --age:
        choices: []
        default: None
        values: 1
      --column:
        choices: []
        default: None
        values: 1
      --covariate-lag:
        choices: []
        default: None
        values: 1
      --covariates:
        choices: []
        default: ''
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --environment:
        choices: []
        default: None
        values: 1
      --hindcast:
        choices: []
        default: None
        values: 2
      --jacks:
        choices: []
        default: ''
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --official:
        choices: []
        default: None
        values: 1
      --out:
        choices: []
        default: outlook
        values: 1
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
      --smolt-age:
        choices: []
        default: '2'
        values: 1
      --smolts:
        choices: []
        default: None
        values: 1
      --spawners:
        choices: []
        default: None
        values: 1
  recruitment:
    arguments: file
    flags:
      --ages:
        choices: []
        default: 0,1,19,57,23
        values: 1
      --autocorrelation:
        choices: []
        default: '0'
        values: 1
      --column:
        choices: []
        default: None
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --hatchery-success:
        choices: []
        default: '0.5'
        values: 1
      --horizon:
        choices: []
        default: '100'
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --last-brood:
        choices: []
        default: None
        values: 1
      --layout:
        choices: [broods, years]
        default: None
        values: 1
      --max-productivity:
        choices: []
        default: '25'
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: recruitment
        values: 1
      --replicates:
        choices: []
        default: '1000'
        values: 1
      --risk:
        choices: []
        default: '0.05'
        values: 1
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
      --threshold:
        choices: []
        default: '50'
        values: 1
      --window:
        choices: []
        default: '4'
        values: 1
  run:
    arguments: ''
    flags: {}
  subsets:
    arguments: file
    flags:
      --apart:
        choices: []
        default: ''
        values: 1
      --categorical:
        choices: []
        default: ''
        values: 1
      --criterion:
        choices: [aicc, aic, bic]
        default: aicc
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --dispersion:
        choices: []
        default: '1'
        values: 1
      --exposure:
        choices: []
        default: None
        values: 1
      --family:
        choices: [gaussian, binomial, poisson]
        default: gaussian
        values: 1
      --fixed:
        choices: []
        default: ''
        values: 1
      --given:
        choices: []
        default: ''
        values: 1
      --holdout:
        choices: []
        default: '0'
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --label:
        choices: []
        default: None
        values: 1
      --max-terms:
        choices: []
        default: None
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --offset:
        choices: []
        default: None
        values: 1
      --out:
        choices: []
        default: subsets
        values: 1
      --predict:
        choices: []
        default: None
        values: 1
      --predict-sheet:
        choices: []
        default: None
        values: 1
      --predictors:
        choices: []
        default: ''
        values: 1
      --replicates:
        choices: []
        default: '1000'
        values: 1
      --response:
        choices: []
        default: None
        values: 1
      --revised-variance:
        choices: []
        default: 'False'
        values: 0
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
      --trials:
        choices: []
        default: None
        values: 1
      --weights:
        choices: []
        default: None
        values: 1
  survival:
    arguments: file
    flags:
      --by:
        choices: []
        default: ''
        values: 1
      --column:
        choices: []
        default: None
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
        values: 1
      --keep:
        choices: []
        default: None
        values: 1
      --last-day:
        choices: []
        default: None
        values: 1
      --max-length:
        choices: []
        default: None
        values: 1
      --min-length:
        choices: []
        default: '65'
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: survival
        values: 1
      --sheet:
        choices: []
        default: None
        values: 1
  viability:
    arguments: ''
    flags:
      --ages:
        choices: []
        default: 0,1,19,57,23
        values: 1
      --autocorrelation:
        choices: []
        default: '0'
        values: 1
      --horizon:
        choices: []
        default: '100'
        values: 1
      --models:
        choices: []
        default: hockey_stick,beverton_holt,ricker,ricker_marine
        values: 1
      --no-report:
        choices: []
        default: 'False'
        values: 0
      --out:
        choices: []
        default: viability
        values: 1
      --productivities:
        choices: []
        default: 1.01,1.03,1.06,1.1,1.15,1.2,1.3,1.4,1.5,1.75,2,2.25,2.5,2.75,3
        values: 1
      --replicates:
        choices: []
        default: '10000'
        values: 1
      --risk:
        choices: []
        default: '0.05'
        values: 1
      --seed:
        choices: []
        default: '1'
        values: 1
      --threshold:
        choices: []
        default: '50'
        values: 1
      --variances:
        choices: []
        default: 0.2,0.4,0.6,1
        values: 1
      --window:
        choices: []
        default: '4'
        values: 1
config:
  greene2005: {criterion: aic, draws: 500, replicates: 10000}
  mcelhany2003: {draws: 100, max_productivity: 25, paths: 10000, repeats: 20, replicates: 1000}
  passolt2012: {calibration: 50000, draws: 100, landscapes: 500}
  public_data: none
  seed: 1
  studies: []
  thompson2002: {draws: 200}
  wang2009:
    hindcast_years: 10
    replicates: 10000
    search: {criterion: splus, smooth_abundance: true, start: linear}
    shuffles: 1000
manifests:
  forecast: [candidates.csv, chosen.csv, coefficients.csv, figures/coverage-hindcast.png, figures/coverage-leave_one_out.png,
    figures/hindcast-2A.png, figures/hindcast-2B.png, figures/mape-hindcast.png, figures/mape-leave_one_out.png, figures/partial-2A-0-gam.png,
    figures/partial-2B-0-gam.png, figures/partial-2B-0-parametric.png, figures/partial-2B-1-gam.png, figures/partial-2B-1-parametric.png,
    figures/recruits.png, findings.csv, fits.csv, forecast.csv, league.csv, notes.csv, partials.csv, predictions.csv, ranks.csv,
    report.html, scores.csv, steps.csv, years.csv]
  goals: [figures/stock-0-goal-0.png, figures/stock-0-goal-1.png, figures/stock-0-model-0.png, figures/stock-0-model-1.png,
    figures/stock-0-model-2.png, findings.csv, goal_review.csv, goals.csv, notes.csv, percentiles.csv, predictions.csv, productivity.csv,
    profiles.csv, report.html, retrospective.csv, stocks.csv, unusable.csv, years.csv]
  habitat: [attributes.csv, broods.csv, columns.csv, composite.csv, covariance.csv, figures/check-0.png, figures/check-1.png,
    figures/check-2.png, figures/fit.png, figures/intervals.png, figures/stocks.png, figures/term-00.png, figures/term-01.png,
    figures/term-02.png, findings.csv, fits.csv, inflation.csv, joint_models.csv, joint_terms.csv, left_out.csv, left_out_stocks.csv,
    models.csv, new_basins.csv, new_predictions.csv, notes.csv, predicted.csv, predictions.csv, report.html, residuals.csv,
    rows.csv, scores.csv, stage1_models.csv, stage1_residuals.csv, stocks.csv, terms.csv]
  landscape: [bounds.csv, figures/map-1.png, figures/map-2.png, figures/spread-area_cv.png, figures/spread-degree_sd.png,
    findings.csv, landscape01_adj.txt, landscape01_areas.csv, landscape02_adj.txt, landscape02_areas.csv, landscape_summary.csv,
    notes.csv, report.html, tries.csv]
  outlook: [ages.csv, earlier.csv, figures/fan-0.png, figures/fan-1.png, figures/fan-2.png, figures/record.png, findings.csv,
    hindcast.csv, league.csv, notes.csv, outlook.csv, region.csv, report.html, returns.csv, scores.csv, totals.csv, unforecast.csv,
    unusable.csv]
  recruitment: [broods.csv, figures/population-0-0.png, figures/population-0-1.png, figures/population-0-2.png, findings.csv,
    fits.csv, notes.csv, recent.csv, reference_points.csv, report.html, unusable.csv, viability.csv, viability_curves.csv]
  subsets: [chance.csv, coefficients.csv, columns.csv, dispersion.csv, figures/chance.png, figures/check-0.png, figures/check-1.png,
    figures/check-2.png, figures/check-3.png, figures/errors-nested.png, figures/importance.png, figures/partial-00.png, figures/partial-01.png,
    figures/weights.png, findings.csv, fits.csv, left_out.csv, models.csv, near_terms.csv, new_predictions.csv, new_rows.csv,
    notes.csv, partials.csv, picks.csv, predictions.csv, report.html, residuals.csv, rows.csv, scores.csv, steps.csv, terms.csv]
  survival: [cells.csv, curves.csv, figures/group-0-fit.png, figures/group-0-lengths.png, figures/group-0-profile-lc.png,
    figures/group-0-profile-sigma.png, figures/group-0-shift2023.png, figures/group-0-years.png, findings.csv, gains.csv,
    models.csv, notes.csv, parameters.csv, profiles.csv, report.html, shifts.csv, smooths.csv, years.csv]
  viability: [curves.csv, figures/capacity-0.png, figures/curves-0.png, findings.csv, report.html]
outputs:
  forecast:
    candidates.csv: [model, variable]
    chosen.csv: [model, variable, df]
    coefficients.csv: [model, variable, power, mean, std, estimate, error, p_value]
    figures: []
    findings.csv: [kind, text]
    fits.csv: [model, terms, years, gam_residual_df, gam_deviance, parametric_residual_df, parametric_deviance, deviance_p,
      smearing, durbin_watson, durbin_watson_p]
    forecast.csv: [brood_year, model, forecast, lower, upper, recommended, extrapolates, paper_lower, paper_upper]
    league.csv: [model, years, mape, baseline, baseline_mape, gain, gain_lower, gain_upper]
    notes.csv: [note, kind]
    partials.csv: [model, fit, variable, df, brood_year, x, effect, partial_residual]
    predictions.csv: [validation, brood_year, model, forecast, lower, upper, observed, naive_error, paper_lower, paper_upper,
      terms, extrapolates]
    ranks.csv: [validation, model, mape, lape, paper_coverage, total]
    report.html: []
    scores.csv: [validation, model, mape, lape, coverage, paper_coverage, median_ape, mase, bias, interval_score, years]
    steps.csv: [model, step, terms, deviance, criterion]
    years.csv: [brood_year, recruits, spawners, sst, flow]
  goals:
    figures: []
    findings.csv: [kind, text]
    goal_review.csv: [population, spawners, p_90_msy, p_80_msy, p_70_msy, p_overfished, p_90_recruits, recruits, recruits_lower,
      recruits_upper, yield]
    goals.csv: [population, n, smsy, smsy_lower, smsy_upper, umsy, umsy_lower, umsy_upper, sgen, sgen_lower, sgen_upper, goal_lower,
      goal_upper, recent_spawners, status, p_red, p_amber, p_green, status_recent, status_all, smsy_recent, smsy_all, a, a_lower,
      a_upper, p_90_msy, p_replaces, capacity, capacity_lower, capacity_upper, capacity_prior, prior_share, sigma, autocorrelation,
      p_fixed, p_autocorrelated, p_changing, most_spawners, generation, last_brood, last_year, recent_counts, recent_expected]
    notes.csv: [note, kind]
    percentiles.csv: [population, years, contrast, tier, from_percentile, to_percentile, goal_lower, goal_upper]
    predictions.csv: [population, brood_year, recruits, lower, upper, log_mean, log_sd]
    productivity.csv: [population, brood_year, a, a_lower, a_upper, observed]
    profiles.csv: [population, spawners, p_90_msy, p_80_msy, p_70_msy, p_overfished, p_90_recruits, recruits, recruits_lower,
      recruits_upper, yield]
    report.html: []
    retrospective.csv: [population, last_brood, n, smsy, smsy_lower, smsy_upper, goal_lower, goal_upper, next_p]
    stocks.csv: [population, generation, generation_from, capacity_prior, no_curve, looks_unfinished, ends_in_zeros, lacks_catch,
      is_cyclic]
    unusable.csv: [population, reason]
    years.csv: [population, brood_year, spawners, recruits, use]
  habitat:
    attributes.csv: [population, term, level, value]
    broods.csv: [brood_year, population, spawners, recruits]
    columns.csv: [term, level, fixed, column]
    composite.csv: [term, level, estimate, se, scalar, scaled, lower, upper]
    covariance.csv: ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '10', '11']
    figures: []
    findings.csv: [kind, text]
    fits.csv: [model, terms, rows, r2, adjusted_r2, f, df_model, df_error, p_value, condition_index, centred_index, normality_p,
      variance_p, autocorrelation]
    inflation.csv: [term, inflation, dropped]
    joint_models.csv: [terms, delta, weight, tau]
    joint_terms.csv: [term, level, importance, full, full_se, conditional, conditional_se, lower, upper]
    left_out.csv: [terms, reason, smallest]
    left_out_stocks.csv: [population, observed, prediction, lower, upper, extrapolates, rank]
    models.csv: [terms, delta, weight, criterion, parameters, r2, adjusted_r2, ratio]
    new_basins.csv: [population, term, level, value]
    new_predictions.csv: [population, prediction, lower, upper, extrapolates]
    notes.csv: [note, kind]
    predicted.csv: [y, x1, x2, x3, label, predicted]
    predictions.csv: [label, observed, validation, model, predicted]
    report.html: []
    residuals.csv: [observed, fitted, lower, upper, residual, leverage, cooks_distance, label, studentised]
    rows.csv: [y, x1, x2, x3, label]
    scores.csv: [validation, model, rows, sse, rmse]
    stage1_models.csv: [model, delta, weight, aicc, parameters, number, description, confounded, left_out]
    stage1_residuals.csv: [brood_year, population, spawners, recruits, residual, lower_river]
    stocks.csv: [population, a, b, b_se, peak_spawners, peak_recruits, broods]
    terms.csv: [term, level, importance, full, full_se, conditional, conditional_se]
  landscape:
    bounds.csv: [statistic, lower, upper]
    figures: []
    findings.csv: [kind, text]
    landscape01_adj.txt: []
    landscape01_areas.csv: [index, area, x, y]
    landscape02_adj.txt: []
    landscape02_areas.csv: [index, area, x, y]
    landscape_summary.csv: [file, nOut, degMean, degSD, areaCV, hAsp, n1, n2, n3, n4, pMerge, pHole]
    notes.csv: [note]
    report.html: []
    tries.csv: [try, met, nOut, degMean, degSD, areaCV, hAsp, n1, n2, n3, n4, pMerge, pHole]
  outlook:
    ages.csv: [stock, return_year, age, forecast, lower, upper, p10, p25, p50, p75, p90, in_total]
    earlier.csv: [stock, year, spawners, smolts, official]
    figures: []
    findings.csv: [kind, text]
    hindcast.csv: [stock, return_year, model, forecast, lower, upper, observed]
    league.csv: [model, n, error, bias, mape, coverage, ensemble_error, recent_mean_error]
    notes.csv: [note, kind]
    outlook.csv: [stock, return_year, forecast, lower, upper, p10, p25, p50, p75, p90, official, last_year, recent_mean, moving_level,
      sibling, sibling_varying, spawners]
    region.csv: [return_year, stocks, forecast, lower, upper, p10, p25, p50, p75, p90, sum_of_forecasts, correlation]
    report.html: []
    returns.csv: [stock, return_year, age, returns, is_jack]
    scores.csv: [stock, model, n, error, bias, mape, coverage, ensemble_error, recent_mean_error]
    totals.csv: [return_year, stock, observed]
    unforecast.csv: [stock, reason]
    unusable.csv: [stock, reason]
  recruitment:
    broods.csv: [population, brood_year, spawners, recruits]
    figures: []
    findings.csv: [kind, text]
    fits.csv: [population, model, n, a, b, sigma, aicc, weight, delta, a_lower, a_upper, b_lower, b_upper, sigma_lower, sigma_upper,
      on_bound, autocorrelation]
    notes.csv: [note, kind]
    recent.csv: [population, recent_spawners]
    reference_points.csv: [population, model, smsy, umsy, sgen, smsy_lower, smsy_upper, umsy_lower, umsy_upper, sgen_lower,
      sgen_upper, note]
    report.html: []
    unusable.csv: [population, reason]
    viability.csv: [population, model, a, a_lower, a_upper, sigma, equilibrium, viable, place, disputed, recent_spawners,
      depleted]
    viability_curves.csv: [population, productivity, abundance]
  subsets:
    chance.csv: [r2]
    coefficients.csv: [model, term, level, estimate, se, lower, upper, p_value, beta, partial_r]
    columns.csv: [term, level, fixed, column]
    dispersion.csv: [terms, estimate, assumed, p_value]
    figures: []
    findings.csv: [kind, text]
    fits.csv: [model, terms, rows, r2, adjusted_r2, f, df_model, df_error, p_value, condition_index, centred_index, normality_p,
      variance_p, autocorrelation]
    left_out.csv: [terms, reason, smallest]
    models.csv: [terms, delta, weight, criterion, parameters, r2, adjusted_r2]
    near_terms.csv: [term, level, importance, full, full_se, conditional, conditional_se]
    new_predictions.csv: [row, prediction, lower, upper, mean_lower, mean_upper, extrapolates, label]
    new_rows.csv: [row, label]
    notes.csv: [note, kind]
    partials.csv: [model, term, x, y]
    picks.csv: [model, term]
    predictions.csv: [validation, model, label, fold, observed, predicted]
    report.html: []
    residuals.csv: [model, observed, fitted, lower, upper, residual, leverage, cooks_distance, label]
    rows.csv: [label, held_out, y, x1, x2, x3]
    scores.csv: [validation, model, rows, sse, rmse]
    steps.csv: [terms, delta, weight, criterion, parameters, r2, adjusted_r2, term, chosen]
    terms.csv: [term, level, importance, full, full_se, conditional, conditional_se]
  survival:
    cells.csv: [group, year, length, tagged, survived, dated, days, squares]
    curves.csv: [group, length, smooth, glm2]
    figures: []
    findings.csv: [kind, text]
    gains.csv: [group, year, model, gain]
    models.csv: [model, aic, delta, log_likelihood, parameters, slope, slope_se, group]
    notes.csv: [note, kind]
    parameters.csv: [parameter, year, estimate, lower, upper, note, group]
    profiles.csv: [parameter, value, z, group]
    report.html: []
    shifts.csv: [group, year, shift, survival]
    smooths.csv: [group, log_likelihood]
    years.csv: [group, year, tagged, survived, mean_length, length_sd, date_correlation]
  viability:
    curves.csv: [model, variance, productivity, abundance, lower, upper, capacity]
    figures: []
    findings.csv: [kind, text]
    report.html: []
python:
  Result: [findings, warnings, notes, tables, report]
  forecast: {columns: keyword-only 0, covariates: keyword-only 0, criterion: keyword-only 0, data: positional or keyword 0,
    decimal: keyword-only 0, freshwater: keyword-only 0, hindcast_years: keyword-only 0, keep: keyword-only 0, last_brood: keyword-only
      0, layout: keyword-only 0, out: keyword-only 0, replicates: keyword-only 0, report: keyword-only 0, seed: keyword-only
      0, sheet: keyword-only 0, smooth_abundance: keyword-only 0}
  goals: {capacity: keyword-only 0, capacity_sd: keyword-only 0, columns: keyword-only 0, data: positional or keyword 0, decimal: keyword-only
      0, generation: keyword-only 0, goal: keyword-only 0, hatchery_success: keyword-only 0, keep: keyword-only 0, last_brood: keyword-only
      0, layout: keyword-only 0, mean_corrected: keyword-only 0, out: keyword-only 0, period: keyword-only 0, report: keyword-only
      0, rough_counts: keyword-only 0, seed: keyword-only 0, sheet: keyword-only 0}
  habitat: {attributes: positional or keyword 1, attributes_sheet: keyword-only 0, candidates: keyword-only 0, categorical: keyword-only
      0, columns: keyword-only 0, data: positional or keyword 0, decimal: keyword-only 0, fixed: keyword-only 0, keep: keyword-only
      0, last_brood: keyword-only 0, layout: keyword-only 0, lower_region: keyword-only 0, max_terms: keyword-only 0, net_mortality_from: keyword-only
      0, out: keyword-only 0, predict: keyword-only 0, predict_sheet: keyword-only 0, predictors: keyword-only 0, report: keyword-only
      0, response: keyword-only 0, seed: keyword-only 0, sheet: keyword-only 0, summed: keyword-only 0, without: keyword-only
      0}
  landscape: {area_cv: keyword-only 0, aspect: keyword-only 0, cluster_size: keyword-only 0, cluster_spread: keyword-only
      0, cores: keyword-only 0, degree_mean: keyword-only 0, degree_sd: keyword-only 0, draw: keyword-only 0, effort: keyword-only
      0, geojson: keyword-only 0, hole_colour: keyword-only 0, holes: keyword-only 0, inhibition: keyword-only 0, lattice: keyword-only
      0, like: keyword-only 0, like_areas: keyword-only 0, line_colour: keyword-only 0, merged_area: keyword-only 0, merges: keyword-only
      0, method: keyword-only 0, n: keyword-only 0, name: keyword-only 0, out: keyword-only 0, png: keyword-only 0, points: keyword-only
      0, report: keyword-only 0, reps: keyword-only 0, save_fails: keyword-only 0, seed: keyword-only 0, tolerance: keyword-only
      0, varied: keyword-only 0}
  names: [InputError, Result, forecast, goals, habitat, landscape, outlook, recruitment, subsets, survival, viability]
  outlook: {age: keyword-only 0, columns: keyword-only 0, covariate_lag: keyword-only 0, covariates: keyword-only 0, data: positional
      or keyword 0, decimal: keyword-only 0, environment: keyword-only 0, hindcast: keyword-only 0, jacks: keyword-only 0,
    keep: keyword-only 0, layout: keyword-only 0, official: keyword-only 0, out: keyword-only 0, report: keyword-only 0, seed: keyword-only
      0, sheet: keyword-only 0, smolt_age: keyword-only 0, smolts: keyword-only 0, spawners: keyword-only 0}
  recruitment: {ages: keyword-only 0, autocorrelation: keyword-only 0, columns: keyword-only 0, data: positional or keyword
      0, decimal: keyword-only 0, hatchery_success: keyword-only 0, horizon: keyword-only 0, keep: keyword-only 0, last_brood: keyword-only
      0, layout: keyword-only 0, max_productivity: keyword-only 0, out: keyword-only 0, replicates: keyword-only 0, report: keyword-only
      0, risk: keyword-only 0, seed: keyword-only 0, sheet: keyword-only 0, threshold: keyword-only 0, window: keyword-only
      0}
  subsets: {apart: keyword-only 0, categorical: keyword-only 0, criterion: keyword-only 0, data: positional or keyword 0,
    decimal: keyword-only 0, dispersion: keyword-only 0, exposure: keyword-only 0, family: keyword-only 0, fixed: keyword-only
      0, given: keyword-only 0, holdout: keyword-only 0, keep: keyword-only 0, label: keyword-only 0, max_terms: keyword-only
      0, offset: keyword-only 0, out: keyword-only 0, predict: keyword-only 0, predict_sheet: keyword-only 0, predictors: keyword-only
      0, replicates: keyword-only 0, report: keyword-only 0, response: keyword-only 0, revised_variance: keyword-only 0, seed: keyword-only
      0, sheet: keyword-only 0, trials: keyword-only 0, weights: keyword-only 0}
  survival: {by: keyword-only 0, columns: keyword-only 0, data: positional or keyword 0, decimal: keyword-only 0, keep: keyword-only
      0, last_day: keyword-only 0, max_length: keyword-only 0, min_length: keyword-only 0, out: keyword-only 0, report: keyword-only
      0, seed: keyword-only 0, sheet: keyword-only 0}
  viability: {ages: keyword-only 0, autocorrelation: keyword-only 0, horizon: keyword-only 0, models: keyword-only 0, out: keyword-only
      0, productivities: keyword-only 0, replicates: keyword-only 0, report: keyword-only 0, risk: keyword-only 0, seed: keyword-only
      0, threshold: keyword-only 0, variances: keyword-only 0, window: keyword-only 0}
rules: [all, check, execute_notebook, forecast_figures, forecast_fit, forecast_ingest, forecast_predict, forecast_report,
  forecast_select, forecast_validate, gather_claims, gather_conclusions, goals_figures, goals_fit, goals_ingest, goals_percentiles,
  goals_report, goals_validate, greene2005, greene2005_environment, greene2005_figures, greene2005_later_broods, greene2005_original_broods,
  greene2005_originals, greene2005_public_figures, greene2005_public_values, greene2005_readings, greene2005_records, greene2005_refits,
  greene2005_report, greene2005_smolts, greene2005_stand_in, greene2005_values, habitat_figures, habitat_ingest, habitat_joint,
  habitat_predict, habitat_report, habitat_screen, habitat_stage_one, habitat_stage_two, habitat_validate, index, judge_claims,
  judge_conclusions, judge_originals, landscape_batch, landscape_figures, landscape_ingest, landscape_regressions, landscape_report,
  landscape_simulate, mcelhany2003, mcelhany2003_figures, mcelhany2003_originals, mcelhany2003_records, mcelhany2003_report,
  mcelhany2003_simulation, mcelhany2003_stand_in, mcelhany2003_today, mcelhany2003_values, notebooks, outlook_figures, outlook_fit,
  outlook_ingest, outlook_report, outlook_validate, passolt2012, passolt2012_coverage, passolt2012_coverages, passolt2012_efficiency,
  passolt2012_forests, passolt2012_landscape_figures, passolt2012_landscapes, passolt2012_originals, passolt2012_printed_regressions,
  passolt2012_records, passolt2012_report, passolt2012_returns, passolt2012_shape, passolt2012_stand_in, passolt2012_survival_figures,
  passolt2012_values, public_files, recruitment_figures, recruitment_fit, recruitment_ingest, recruitment_place, recruitment_report,
  subsets_figures, subsets_fit, subsets_ingest, subsets_predict, subsets_report, subsets_select, subsets_validate, survival_figures,
  survival_fit, survival_ingest, survival_predict, survival_report, survival_validate, thompson2002, thompson2002_draws, thompson2002_figures,
  thompson2002_originals, thompson2002_records, thompson2002_recovery, thompson2002_report, thompson2002_sensitivity, thompson2002_stand_in,
  thompson2002_values, viability_curves, viability_figures, viability_report, viability_simulate, wang2009, wang2009_coverages,
  wang2009_diagnostics, wang2009_figures, wang2009_later, wang2009_outlook, wang2009_report, wang2009_searches, wang2009_values]
settings:
  forecast: [columns, covariates, criterion, decimal, freshwater, hindcast_years, keep, last_brood, layout, replicates, sheet,
    smooth_abundance]
  goals: [capacity, capacity_sd, columns, decimal, generation, goal, hatchery_success, keep, last_brood, layout, mean_corrected,
    period, rough_counts, sheet]
  habitat: [attributes_sheet, candidates, categorical, columns, decimal, fixed, keep, last_brood, layout, lower_region, max_terms,
    net_mortality_from, predict_sheet, predictors, response, sheet, summed, without]
  landscape: [area_cv, aspect, cluster_size, cluster_spread, cores, degree_mean, degree_sd, draw, effort, geojson, hole_colour,
    holes, inhibition, lattice, line_colour, merged_area, merges, method, n, name, png, points, reps, save_fails, tolerance,
    varied]
  outlook: [age, columns, covariate_lag, covariates, decimal, hindcast, jacks, keep, layout, sheet, smolt_age]
  recruitment: [ages, autocorrelation, columns, decimal, hatchery_success, horizon, keep, last_brood, layout, max_productivity,
    replicates, risk, sheet, threshold, window]
  subsets: [apart, categorical, criterion, decimal, dispersion, exposure, family, fixed, given, holdout, keep, label, max_terms,
    offset, predict_sheet, predictors, replicates, response, revised_variance, sheet, trials, weights]
  survival: [by, columns, decimal, keep, last_day, max_length, min_length, sheet]
  viability: [ages, autocorrelation, horizon, models, productivities, replicates, risk, threshold, variances, window]
