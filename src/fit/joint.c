/* What comes with a storm's peak height. The period and the surge are regressions on it, the sector
 * is a multinomial logistic regression on it, and the duration is the time at the peak that does
 * the same damage. Each rests on the peaks that have its value, and the rest still count as storms.
 * The heights' own distribution is left as it was fitted, whatever the sectors are. */
#include "fit/joint.h"

#include <stdlib.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_statistics_double.h>
#include <nlopt.h>

#define WARN(...) bw_say(warnings, BW_NOWHERE, __VA_ARGS__)

/* The peaks that have a covariate. */
typedef struct {
    double *height, *value;
    size_t count;
} peak_sample;

/* False if they are too few. */
static bool gather(bw_messages *warnings, const bw_extremes *e, bw_covariate k, const char *what,
                   peak_sample *s) {
    const size_t storms = e->set.data.count;
    s->count = 0;
    for (size_t i = 0; i < storms; i++) {
        s->height[s->count] = e->set.storms[i].peak.height;
        s->value[s->count] = bw_at_peak(e, i, k);
        s->count += !isnan(s->value[s->count]) && s->height[s->count] > 0;
    }
    const bool expected = s->count || bw_source_of(e->record, k);
    if (expected && s->count < BW_FEWEST_STORMS)
        WARN("Only %zu of the %zu storm peaks have a %s, where %d are needed, so the joint climate "
             "gives none for storms.",
             s->count, storms, what, BW_FEWEST_STORMS);
    else if (expected && s->count < storms - storms / 4)
        WARN("Only %zu of the %zu storm peaks have a %s; the others are taken to be like them.",
             s->count, storms, what);
    return s->count >= BW_FEWEST_STORMS;
}

static double peak_ratio_of(const bw_extremes *e) {
    double sum = 0;
    size_t count = 0;
    for (size_t i = 0; i < e->set.data.count; i++) {
        const double ratio = bw_at_peak(e, i, BW_OBS_PEAK_PERIOD) / bw_at_peak(e, i, BW_OBS_PERIOD);
        sum += isnan(ratio) ? 0 : ratio;
        count += isnan(ratio) ? 0 : 1;
    }
    return count >= BW_FEWEST_STORMS ? sum / (double)count : NAN;
}

static void warn_of_period(bw_messages *warnings, const bw_extremes *e, const bw_period_fit *fit) {
    const double height = e->set.data.values[e->set.data.count / 2];
    const double period = fit->factor * pow(height, fit->exponent);
    const double steepness = 2 * M_PI * height / (9.81 * period * period);
    if (fit->exponent_error > 0.15)
        WARN("The period's exponent, %.2f, is uncertain by %.2f, as the peaks are few or of like "
             "height; a lower --threshold steadies it.",
             fit->exponent, fit->exponent_error);
    if (steepness > 0.09 || steepness < 0.005)
        WARN("The storms' steepness, %.3f, is hardly a sea's; check --period-column and --unit.",
             steepness);
    if (fit->peak_ratio < 1 || fit->peak_ratio > 2)
        WARN("At the storms' peaks Tp is %.2f times the mean period, which a case does not accept, "
             "so the joint climate has %g; check --period-column.",
             fit->peak_ratio, bw_accepted_peak_ratio(fit));
}

/* Least squares of ln T on ln Hs, within the range that a case accepts. */
static void fit_period(bw_messages *warnings, const bw_extremes *e, peak_sample *s,
                       bw_period_fit *fit) {
    const size_t n = s->count;
    for (size_t i = 0; i < n; i++) {
        s->height[i] = log(s->height[i]);
        s->value[i] = log(s->value[i]);
    }
    const double spread = gsl_stats_variance(s->height, 1, n);
    const double slope =
        spread > 1e-12 ? gsl_stats_covariance(s->height, 1, s->value, 1, n) / spread : 0.5;
    const double exponent = fmin(fmax(slope, 0), 1);
    for (size_t i = 0; i < n; i++)
        s->value[i] -= exponent * s->height[i];
    const double variance = gsl_stats_tss(s->value, 1, n) / (double)(n - 2);
    *fit = (bw_period_fit){n,
                           exp(gsl_stats_mean(s->value, 1, n) + variance / 2),
                           exponent,
                           sqrt(expm1(variance)),
                           sqrt(variance / fmax(spread * (double)(n - 1), 1e-12)),
                           peak_ratio_of(e)};
    if (fabs(slope - exponent) > 1e-3)
        WARN("The period goes as Hs to the power %.2f at the peaks, which a case does not accept, "
             "so it is fitted with %g.",
             slope, exponent);
    if (fit->cov > 0.5 || fit->factor > 30) {
        WARN("The periods at the peaks, %.3g Hs^%.2f s with a scatter of %.0f %%, are not one "
             "sea's, and are left out; check --period-column.",
             fit->factor, exponent, 100 * fit->cov);
        fit->storms = 0;
        return;
    }
    warn_of_period(warnings, e, fit);
}

/* Through the origin, as a case's surge is. */
static void fit_surge(bw_messages *warnings, const peak_sample *s, bw_surge_fit *fit) {
    double products = 0;
    double squares = 0;
    double scatter = 0;
    for (size_t i = 0; i < s->count; i++) {
        products += s->height[i] * s->value[i];
        squares += s->height[i] * s->height[i];
    }
    for (size_t i = 0; i < s->count; i++)
        scatter += pow(s->value[i] - products / squares * s->height[i], 2);
    *fit = (bw_surge_fit){s->count, products / squares, sqrt(scatter / (double)(s->count - 1))};
    if (fabs(fit->per_height) <= 1 && fit->sd <= 5)
        return;
    WARN("A surge of %.2g times Hs, give or take %.2g m, is no sea's, and is left out; check "
         "--level-column, --level-kind and --level-unit.",
         fit->per_height, fit->sd);
    fit->storms = 0;
}

/* The sample with standard scores for its heights, and places among the sectors for its values. */
typedef struct {
    const peak_sample *sample;
    size_t sectors;
} logit;

/* Minus the log-likelihood at x = (a, b) for each sector, with a standard normal prior on each b,
 * which keeps a sector of one storm from claiming all heights beyond it. */
static double logit_misfit(unsigned count, const double *x, double *gradient, void *data) {
    const logit *problem = data;
    double sum = 0;
    double ignored[2 * BW_MOST_DIRECTION_SECTORS];
    gradient = gradient ? gradient : ignored;
    for (unsigned k = 0; k < count; k++) {
        gradient[k] = k % 2 ? x[k] : 0;
        sum += k % 2 ? x[k] * x[k] / 2 : 0;
    }
    for (size_t i = 0; i < problem->sample->count; i++) {
        const double z = problem->sample->height[i];
        const size_t own = (size_t)problem->sample->value[i];
        double odds[BW_MOST_DIRECTION_SECTORS];
        double total = 0;
        for (size_t k = 0; k < problem->sectors; k++) {
            odds[k] = exp(fmin(x[2 * k] - x[2 * own] + (x[2 * k + 1] - x[2 * own + 1]) * z, 300));
            total += odds[k];
        }
        sum += log(total);
        for (size_t k = 0; k < problem->sectors; k++) {
            gradient[2 * k] += odds[k] / total - (k == own);
            gradient[2 * k + 1] += (odds[k] / total - (k == own)) * z;
        }
    }
    return sum;
}

/* The slopes are kept where a likelihood-ratio test at 5 % finds them. */
static bool fit_slopes(bw_messages *warnings, peak_sample *s, bw_joint_climate *joint) {
    const double mean = gsl_stats_mean(s->height, 1, s->count);
    const double sd = gsl_stats_sd(s->height, 1, s->count);
    logit problem = {s, joint->sector_count};
    if (problem.sectors < 2 || !(sd > 1e-9))
        return true;
    const unsigned unknowns = 2 * (unsigned)problem.sectors;
    double x[2 * BW_MOST_DIRECTION_SECTORS] = {0};
    size_t filled = 0; /* a sector of a stray storm or two adds no degree of freedom to speak of */
    for (size_t i = 0; i < s->count; i++)
        s->height[i] = (s->height[i] - mean) / sd;
    for (size_t k = 0; k < problem.sectors; k++) {
        x[2 * k] = joint->sectors[k].intercept;
        filled += joint->sectors[k].storms > 2;
    }
    const double level = logit_misfit(unknowns, x, NULL, &problem);
    nlopt_opt optimiser = nlopt_create(NLOPT_LD_SLSQP, unknowns);
    if (!optimiser)
        return false;
    nlopt_set_min_objective(optimiser, logit_misfit, &problem);
    nlopt_set_xtol_abs1(optimiser, 1e-7);
    nlopt_set_maxeval(optimiser, 1000);
    double least = level;
    const nlopt_result result = nlopt_optimize(optimiser, x, &least);
    nlopt_destroy(optimiser);
    if (result == NLOPT_OUT_OF_MEMORY)
        return false;
    /* NLopt counts an exhausted budget as a success, and a stop on rounding as a failure. */
    if (result == NLOPT_MAXEVAL_REACHED || (result < 0 && result != NLOPT_ROUNDOFF_LIMITED)) {
        WARN("The fit of the sectors to the peak's height did not converge, so each sector has one "
             "share at all heights.");
        return true;
    }
    const double freedom = (double)(problem.sectors + filled) / 2 - 1;
    joint->sector_p_value = gsl_cdf_chisq_Q(2 * fmax(level - least, 0), fmax(freedom, 1));
    joint->sectors_by_height = joint->sector_p_value < 0.05;
    for (size_t k = 0; joint->sectors_by_height && k < problem.sectors; k++) {
        joint->sectors[k].slope = x[2 * k + 1] / sd;
        joint->sectors[k].intercept = x[2 * k] - x[2 * k + 1] * mean / sd;
    }
    return true;
}

static void shares_at(const bw_joint_climate *joint, double height, double *shares) {
    double top = -INFINITY;
    double total = 0;
    for (size_t k = 0; k < joint->sector_count; k++) {
        shares[k] = joint->sectors[k].intercept + joint->sectors[k].slope * height;
        top = fmax(top, shares[k]);
    }
    for (size_t k = 0; k < joint->sector_count; k++) {
        shares[k] = exp(shares[k] - top);
        total += shares[k];
    }
    for (size_t k = 0; k < joint->sector_count; k++)
        shares[k] /= total;
}

/* Sums each sector's rate from the highest storms down, in steps of the logarithm of their chance.
 */
static void find_sector_values(const bw_extremes *e, bw_joint_climate *joint) {
    enum { STEPS = 1000 };
    const double step = 0.025;
    const bw_climate climate = bw_fitted_climate(e);
    double rates[BW_MOST_DIRECTION_SECTORS] = {0};
    double shares[BW_MOST_DIRECTION_SECTORS];
    for (int i = STEPS; i > 0; i--) {
        const double rarer = exp(-step * i);
        const double slice = rarer * expm1(step);
        shares_at(joint, bw_quantile(&climate.peaks, bw_exceeded(rarer + slice / 2)), shares);
        for (size_t k = 0; k < joint->sector_count; k++) {
            const double added = climate.rate * slice * shares[k];
            for (size_t p = 0; p < BW_PERIODS; p++) {
                const double lack = 1 / bw_return_periods[p] - rates[k];
                if (lack > 0 && lack <= added)
                    joint->sectors[k].values[p] =
                        bw_quantile(&climate.peaks, bw_exceeded(rarer + slice * lack / added));
            }
            rates[k] += added;
        }
    }
}

static bool fit_sectors(bw_messages *warnings, const bw_extremes *e, peak_sample *s,
                        bw_joint_climate *joint) {
    struct {
        size_t storms, place;
        double east, north;
    } sums[BW_MOST_DIRECTION_SECTORS] = {{0}};
    for (size_t i = 0; i < s->count; i++) {
        const int k = bw_sector_index(s->value[i], joint->sector_total);
        sums[k].storms++;
        sums[k].east += sin(s->value[i] * BW_DEGREE);
        sums[k].north += cos(s->value[i] * BW_DEGREE);
    }
    for (int k = 0; k < joint->sector_total; k++) {
        if (!sums[k].storms)
            continue;
        const double share = (double)sums[k].storms / (double)s->count;
        sums[k].place = joint->sector_count++;
        bw_sector_fit *sector = &joint->sectors[sums[k].place];
        *sector = (bw_sector_fit){k, sums[k].storms, bw_mean_bearing(sums[k].east, sums[k].north),
                                  share, log(share)};
        for (size_t p = 0; p < BW_PERIODS; p++)
            sector->values[p] = NAN;
    }
    for (size_t i = 0; i < s->count; i++)
        s->value[i] = (double)sums[bw_sector_index(s->value[i], joint->sector_total)].place;
    if (!fit_slopes(warnings, s, joint))
        return false;
    find_sector_values(e, joint);
    return true;
}

/* Damage to rock goes as Hs^5 sqrt(N) (Van der Meer, 1988), so a wave counts as (Hs/peak)^10 of one
 * at the peak. The flanks below the threshold count too, for half the separation on either side. */
static double equivalent_duration(const bw_extremes *e, const bw_observed_storm *storm) {
    const bw_record *record = e->record;
    const double reach = e->request.separation / 2;
    size_t i = storm->index;
    double duration = 0;
    while (i && record->readings[i - 1].time >= storm->start - reach)
        i--;
    for (; i < record->count && record->readings[i].time <= storm->end + reach; i++)
        duration +=
            bw_time_held(record, i) * pow(record->readings[i].height / storm->peak.height, 10);
    return duration;
}

static void fit_duration(bw_messages *warnings, const bw_extremes *e, peak_sample *room,
                         bw_joint_climate *joint) {
    const size_t n = e->set.data.count;
    const bw_period_fit *law = &joint->period;
    double *hours = room->height;
    double *waves = room->value;
    for (size_t i = 0; i < n; i++) {
        const bw_observed_storm *storm = &e->set.storms[i];
        const double own = bw_at_peak(e, i, BW_OBS_PERIOD);
        const double duration = equivalent_duration(e, storm);
        hours[i] = duration / BW_HOUR;
        waves[i] =
            !law->storms
                ? NAN
                : duration /
                      (isnan(own) ? law->factor * pow(storm->peak.height, law->exponent) : own);
    }
    bw_duration_fit *fit = &joint->duration;
    *fit = (bw_duration_fit){n, .hours = gsl_stats_mean(hours, 1, n),
                             .waves = gsl_stats_mean(waves, 1, n)};
    fit->hours_cov = gsl_stats_sd(hours, 1, n) / fit->hours;
    fit->waves_cov = gsl_stats_sd(waves, 1, n) / fit->waves;
    if (fit->waves < 1 || fit->waves > 1e5) {
        WARN("Storms of %.3g waves are past what a case accepts, so waves_per_storm is left out.",
             fit->waves);
        fit->waves = fit->waves_cov = NAN;
    } else if (law->storms && fit->hours * BW_HOUR < 1.5 * e->record->step) {
        WARN("With %s between values the storms' shape is hardly seen, so waves_per_storm is rough "
             "and likely too high.",
             bw_duration_text(warnings->arena, e->record->step));
    }
}

bool bw_fit_joint_climate(bw_messages *warnings, const bw_extremes *e, bw_joint_climate *joint) {
    const bw_record *record = e->record;
    const size_t storms = e->set.data.count;
    joint->sector_p_value = NAN;
    if (!record->is_height || !e->set.storms)
        return true;
    peak_sample s = {BW_NEW(warnings->arena, double, storms),
                     BW_NEW(warnings->arena, double, storms)};
    if (!s.height || !s.value || !bw_separate_tide(warnings, record, &joint->tide))
        return false;
    if (gather(warnings, e, BW_OBS_PERIOD, "period", &s))
        fit_period(warnings, e, &s, &joint->period);
    if (gather(warnings, e, BW_OBS_SURGE, "surge", &s))
        fit_surge(warnings, &s, &joint->surge);
    if (gather(warnings, e, BW_OBS_DIRECTION, "direction", &s) &&
        !fit_sectors(warnings, e, &s, joint))
        return false;
    if (joint->sector_count && s.count < BW_ENOUGH_STORMS)
        WARN("The sectors rest on only %zu storms, so one that has none may still get %.0f %% of "
             "them.",
             s.count, 100 * (1 - pow(0.05, 1 / (double)s.count)));
    if (record->kind != BW_SERIES || !(record->step > 0))
        return true;
    if (e->request.separation > 0)
        fit_duration(warnings, e, &s, joint);
    return bw_classify_sea_states(warnings->arena, record, joint);
}
