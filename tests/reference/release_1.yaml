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
      --last-brood:
        choices: []
        default: None
        values: 1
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
      --last-brood:
        choices: []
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
      --out:
        choices: []
        default: habitat
        values: 1
      --predictors:
        choices: []
        default: ''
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
      --varied:
        choices: []
        default: 'True'
        values: 0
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
      --last-brood:
        choices: []
        default: None
        values: 1
      --max-productivity:
        choices: []
        default: '25'
        values: 1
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
      --categorical:
        choices: []
        default: ''
        values: 1
      --criterion:
        choices: [aicc, aic]
        default: aicc
        values: 1
      --decimal:
        choices: [point, comma]
        default: None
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
      --label:
        choices: []
        default: None
        values: 1
      --max-terms:
        choices: []
        default: None
        values: 1
      --out:
        choices: []
        default: subsets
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
      --seed:
        choices: []
        default: '1'
        values: 1
      --sheet:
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
        default: ''
        values: 1
      --out:
        choices: []
        default: viability
        values: 1
      --productivities:
        choices: []
        default: ''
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
        default: ''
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
    search: {criterion: aic, smooth_abundance: true, start: linear}
manifests:
  forecast: [candidates.csv, chosen.csv, coefficients.csv, figures/coverage-hindcast.png, figures/coverage-leave_one_out.png,
    figures/hindcast-2A.png, figures/hindcast-2B.png, figures/mape-hindcast.png, figures/mape-leave_one_out.png, figures/partial-2A-0-gam.png,
    figures/partial-2B-0-gam.png, figures/partial-2B-0-parametric.png, figures/partial-2B-1-gam.png, figures/partial-2B-1-parametric.png,
    figures/recruits.png, findings.csv, fits.csv, forecast.csv, league.csv, notes.csv, partials.csv, predictions.csv, ranks.csv,
    report.html, scores.csv, steps.csv, years.csv]
  habitat: [attributes.csv, broods.csv, columns.csv, composite.csv, covariance.csv, figures/check-0.png, figures/check-1.png,
    figures/check-2.png, figures/fit.png, figures/intervals.png, figures/stocks.png, figures/term-00.png, figures/term-01.png,
    figures/term-02.png, findings.csv, fits.csv, inflation.csv, joint_models.csv, joint_terms.csv, left_out.csv, models.csv,
    notes.csv, predicted.csv, predictions.csv, report.html, residuals.csv, rows.csv, scores.csv, stage1_models.csv, stage1_residuals.csv,
    stocks.csv, terms.csv]
  landscape: [bounds.csv, figures/map-1.png, figures/map-2.png, figures/spread-area_cv.png, figures/spread-degree_sd.png,
    findings.csv, landscape01_adj.txt, landscape01_areas.csv, landscape02_adj.txt, landscape02_areas.csv, landscape_summary.csv,
    notes.csv, report.html, tries.csv]
  recruitment: [broods.csv, figures/population-0-0.png, figures/population-0-1.png, figures/population-0-2.png, findings.csv,
    fits.csv, notes.csv, reference_points.csv, report.html, unusable.csv, viability.csv, viability_curves.csv]
  subsets: [chance.csv, coefficients.csv, columns.csv, figures/chance.png, figures/check-0.png, figures/check-1.png, figures/check-2.png,
    figures/check-3.png, figures/errors-nested.png, figures/importance.png, figures/partial-00.png, figures/partial-01.png,
    figures/weights.png, findings.csv, fits.csv, left_out.csv, models.csv, near_terms.csv, notes.csv, partials.csv, picks.csv,
    predictions.csv, report.html, residuals.csv, rows.csv, scores.csv, steps.csv, terms.csv]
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
    notes.csv: [note]
    partials.csv: [model, fit, variable, df, brood_year, x, effect, partial_residual]
    predictions.csv: [validation, brood_year, model, forecast, lower, upper, observed, naive_error, paper_lower, paper_upper,
      terms, extrapolates]
    ranks.csv: [validation, model, mape, lape, paper_coverage, total]
    report.html: []
    scores.csv: [validation, model, mape, lape, coverage, paper_coverage, median_ape, mase, bias, interval_score, years]
    steps.csv: [model, step, terms, deviance, criterion]
    years.csv: [brood_year, recruits, spawners, sst, flow]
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
    models.csv: [terms, delta, weight, criterion, parameters, r2, adjusted_r2, ratio]
    notes.csv: [note]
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
  recruitment:
    broods.csv: [population, brood_year, spawners, recruits]
    figures: []
    findings.csv: [kind, text]
    fits.csv: [population, model, n, a, b, sigma, aicc, weight, delta, a_lower, a_upper, b_lower, b_upper, sigma_lower, sigma_upper,
      on_bound, autocorrelation]
    notes.csv: [note]
    reference_points.csv: [population, model, smsy, umsy, sgen, smsy_lower, smsy_upper, umsy_lower, umsy_upper, sgen_lower,
      sgen_upper, note]
    report.html: []
    unusable.csv: [population, reason]
    viability.csv: [population, model, a, a_lower, a_upper, sigma, equilibrium, viable, place, disputed]
    viability_curves.csv: [population, productivity, abundance]
  subsets:
    chance.csv: [r2]
    coefficients.csv: [model, term, level, estimate, se, lower, upper, p_value, beta, partial_r]
    columns.csv: [term, level, fixed, column]
    figures: []
    findings.csv: [kind, text]
    fits.csv: [model, terms, rows, r2, adjusted_r2, f, df_model, df_error, p_value, condition_index, centred_index, normality_p,
      variance_p, autocorrelation]
    left_out.csv: [terms, reason, smallest]
    models.csv: [terms, delta, weight, criterion, parameters, r2, adjusted_r2]
    near_terms.csv: [term, level, importance, full, full_se, conditional, conditional_se]
    notes.csv: [note]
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
    notes.csv: [note]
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
  forecast: {data: positional or keyword 0}
  habitat: {attributes: positional or keyword 1, data: positional or keyword 0}
  landscape: {like: keyword-only 0, like_areas: keyword-only 0}
  names: [InputError, Result, forecast, habitat, landscape, recruitment, subsets, survival, viability]
  recruitment: {data: positional or keyword 0}
  subsets: {data: positional or keyword 0, response: keyword-only 0}
  survival: {data: positional or keyword 0}
  viability: {}
rules: [all, check, execute_notebook, forecast_figures, forecast_fit, forecast_ingest, forecast_predict, forecast_report,
  forecast_select, forecast_validate, gather_claims, greene2005, greene2005_environment, greene2005_figures, greene2005_later_broods,
  greene2005_original_broods, greene2005_originals, greene2005_public_figures, greene2005_public_values, greene2005_readings,
  greene2005_records, greene2005_refits, greene2005_report, greene2005_smolts, greene2005_stand_in, greene2005_values, habitat_figures,
  habitat_ingest, habitat_joint, habitat_report, habitat_screen, habitat_stage_one, habitat_stage_two, habitat_validate, index,
  judge_claims, judge_originals, landscape_batch, landscape_figures, landscape_ingest, landscape_regressions, landscape_report,
  landscape_simulate, mcelhany2003, mcelhany2003_figures, mcelhany2003_originals, mcelhany2003_records, mcelhany2003_report,
  mcelhany2003_simulation, mcelhany2003_stand_in, mcelhany2003_values, notebooks, passolt2012, passolt2012_coverage, passolt2012_coverages,
  passolt2012_efficiency, passolt2012_forests, passolt2012_landscape_figures, passolt2012_landscapes, passolt2012_originals,
  passolt2012_printed_regressions, passolt2012_records, passolt2012_report, passolt2012_stand_in, passolt2012_survival_figures,
  passolt2012_values, public_files, recruitment_figures, recruitment_fit, recruitment_ingest, recruitment_place, recruitment_report,
  subsets_figures, subsets_fit, subsets_ingest, subsets_report, subsets_select, subsets_validate, survival_figures, survival_fit,
  survival_ingest, survival_predict, survival_report, survival_validate, thompson2002, thompson2002_draws, thompson2002_figures,
  thompson2002_originals, thompson2002_records, thompson2002_recovery, thompson2002_report, thompson2002_sensitivity, thompson2002_stand_in,
  thompson2002_values, viability_curves, viability_figures, viability_report, viability_simulate, wang2009, wang2009_coverages,
  wang2009_diagnostics, wang2009_report, wang2009_searches, wang2009_values]
settings:
  forecast: [columns, covariates, criterion, decimal, freshwater, hindcast_years, last_brood, replicates, sheet, smooth_abundance]
  habitat: [attributes_sheet, candidates, categorical, columns, decimal, fixed, last_brood, lower_region, max_terms, net_mortality_from,
    predictors, sheet, summed, without]
  landscape: [area_cv, aspect, cluster_size, cluster_spread, cores, degree_mean, degree_sd, draw, effort, geojson, hole_colour,
    holes, inhibition, lattice, line_colour, merged_area, merges, method, n, name, png, points, reps, save_fails, varied]
  recruitment: [ages, autocorrelation, columns, decimal, hatchery_success, horizon, last_brood, max_productivity, replicates,
    risk, sheet, threshold, window]
  subsets: [categorical, criterion, decimal, fixed, given, holdout, label, max_terms, predictors, replicates, response, sheet]
  survival: [by, columns, decimal, last_day, max_length, min_length, sheet]
  viability: [ages, autocorrelation, horizon, models, productivities, replicates, risk, threshold, variances, window]
