/* The bounds here are this project's judgement. */
#include "study/slips.h"

#include "structure/plausible.h"

#include <string.h>

typedef struct {
    const char *key; /* a path, or with a dot in front, that key of every part */
    bw_interval possible, usual;
    const char *meaning;
} slip;

#define ANY                                                                                        \
    { -INFINITY, INFINITY }
#define FACTOR                                                                                     \
    {0.3, 3}, {0.7, 1.4},                                                                          \
        "it is a factor near 1; for a scatter of 10 % write {dist: normal, mean: 1, sd: 0.1}"
#define FRICTION ANY, {0.35, 0.9}, "it is a coefficient, and about 0.6 for concrete on rubble"

static const slip slips[] = {
    {"site.wave_factor", FACTOR},
    {".load_factor", FACTOR},
    {".resistance_factor", FACTOR},
    {"caisson.horizontal_factor", FACTOR},
    {"caisson.uplift_factor", ANY, {0.4, 1.4}, "it is a factor near 1, and not its scatter"},
    {".friction", FRICTION},
    {"site.waves_per_storm", {BW_FEWEST_WAVES, INFINITY}, {300, 2e4}, BW_WAVES_MEANING},
    {"site.steepness", ANY, {0.005, 0.08}, "it is 2π Hs/(g T²), and 0.02 to 0.06 in most storms"},
    {"site.breaker_index", ANY, {0.35, 0.9}, "it is the greatest Hs over the depth, and about 0.6"},
    {"site.surge.per_height",
     ANY,
     {-0.3, 0.3},
     "it is the surge over the offshore Hs, and not the surge in m"},
    {"site.sea_level_rise", ANY, {-0.03, 0.03}, "it is the rise in one year, in m"},
    {"site.wave_trend", ANY, {-0.01, 0.015}, "it is the growth in one year"},
    {"armour.head_factor",
     ANY,
     {1, 4},
     "a head needs heavier units than its trunk, and it is their ratio"},
    {"armour.tensile_strength",
     ANY,
     {1.5, 6},
     "it is the tensile strength and not the compressive; breakage is known for 2 to 4 MPa"},
    {"toe.mass", ANY, {0, 40}, "it is in tonnes and not in kg"},
    {"rear.mass", ANY, {0, 40}, "it is in tonnes and not in kg"},
    {"overtopping.tolerable", ANY, {0.005, INFINITY}, "it is in litres and not in m³"},
    {"costs.repair_factor",
     ANY,
     {1, 20},
     "it is the price of repair work over that of new work, and not the surcharge"},
    {"economy.interest_rate",
     ANY,
     {-0.02, 0.2},
     "it is a fraction; for a percentage add the sign %"},
};

static bool lies_outside(bw_interval bounds, double value) {
    return value < bounds.lower || value > bounds.upper;
}

static void check_value(const bw_reader *reader, const char *path, double value, const slip *s) {
    if (lies_outside(s->possible, value))
        BW_REFUSE(reader, path, BW_NO_REAL_CASE, value, s->meaning);
    else if (lies_outside(s->usual, value))
        BW_CAUTION(reader, path, "is %.3g, which is unusual: %s.", value, s->meaning);
}

static bool is_about(const slip *s, const char *path) {
    const char *dot = strrchr(path, '.');
    return dot && strcmp(*s->key == '.' ? dot : path, s->key) == 0;
}

static void check_key(const bw_reader *reader, const bw_key *key, const slip *s,
                      const bw_case_values *v) {
    const double widest = 1; /* times the mean */
    const void *field = (const char *)v + key->offset;
    const bw_variable variable =
        key->type == BW_VARIABLE ? *(const bw_variable *)field : bw_fixed(*(const double *)field);
    const bw_distribution *d = &variable.distribution;
    if (d->family == &bw_normal && d->scale > widest * fabs(d->location))
        BW_REFUSE(reader, key->path,
                  "has a deviation of %g about a mean of %g, which no real case has; sd is in the "
                  "key's own unit, and cov a fraction",
                  d->scale, d->location);
    else if (isfinite(variable.typical))
        check_value(reader, key->path, variable.typical, s);
}

/* Keys of the other kind of structure, and of parts that it lacks, fill nothing. */
static bool is_read(const char *path, const bw_case_values *v) {
    bool read = v->reach.vertical ? !bw_is_mound_key(path) : !bw_is_under(path, "caisson");
    for (int kind = BW_TOE_PART; kind < BW_CAISSON_PART; kind++)
        read &= v->has[kind] || !bw_is_under(path, bw_part_keys[kind]);
    return read;
}

/* Limits of one measure are plausible numbers in another. Failure tells them apart best. */
static void check_failure(const bw_reader *reader, const bw_formula *formula, const char *path,
                          double failure, bool toe) {
    static const struct {
        const char *measure;
        bw_interval mistaken, usual;
        const char *meaning;
    } measures[] = {
        {"S",
         {0, 3.5},
         {5, 20},
         "rock fails at S = 8 to 17, and it is concrete units that fail at Nod = 1 to 4"},
        {"Nod", {BW_MOST_NOD, 20}, {0.3, 5}, BW_NOD_MEANING},
        {"fraction displaced",
         {1.001, INFINITY},
         {0.02, 0.5},
         "the damage of these units is the fraction that is displaced, as 0.15 for 15 %"},
    };
    for (size_t i = 0; bw_is_given(reader, path) && !isnan(failure) && i < BW_COUNT(measures);
         i++) {
        if (strcmp(formula->damage, measures[i].measure) != 0)
            continue;
        if (!toe && !lies_outside(measures[i].mistaken, failure)) /* a wide toe can lose far more */
            BW_REFUSE(reader, path,
                      "is %g, which no real case has: %s. Give limits in this formula's measure, "
                      "or leave them out",
                      failure, measures[i].meaning);
        else if (lies_outside(measures[i].usual, failure))
            BW_CAUTION(reader, path, "is %g, which is unusual: %s.", failure, measures[i].meaning);
    }
}

static void check_density(const bw_reader *reader, const bw_part *part) {
    const char *path = bw_key_of_part(reader, part, "relative_density");
    const double given = part->relative_density.typical;
    const double in_sea_water = part->density / BW_WATER_DENSITY - 1;
    if (bw_lacks_less_one(given, in_sea_water))
        BW_REFUSE(reader, path, BW_NO_REAL_CASE ", or %.3g in sea water", given, BW_DENSITY_MEANING,
                  in_sea_water);
    else if (fabs((1 + given) / (1 + in_sea_water) - 1) > 0.05)
        BW_CAUTION(reader, path, "is %.3g, but a density of %g t/m³ gives %.3g in sea water.",
                   given, part->density, in_sea_water);
}

/* A factor that is the period itself gives waves several times too long. */
static void check_period(const bw_reader *reader, const bw_site *site) {
    const double decade = 10; /* years */
    const double height = site->waves.peaks.family ? bw_return_value(&site->waves, decade) : NAN;
    const double period = site->period_factor * pow(height, site->period_exponent);
    const double steepness = 2 * M_PI * height / (BW_GRAVITY * period * period);
    if (lies_outside((bw_interval){0.008, 0.1}, steepness))
        BW_CAUTION(reader, "site.period.factor",
                   "gives a storm of %.3g m a mean period of %.3g s, which is unusual: it is the "
                   "period of an Hs of 1 m, and about 4 s with the exponent 0.5.",
                   height, period);
}

void bw_check_slips(const bw_reader *reader, const bw_formula *formula, const bw_case_values *v) {
    for (const bw_key *key = bw_case_keys.keys; key < bw_case_keys.keys + bw_case_keys.count; key++)
        for (const slip *s = slips; s < slips + BW_COUNT(slips); s++)
            if (is_about(s, key->path) && bw_is_given(reader, key->path) && is_read(key->path, v))
                check_key(reader, key, s, v);
    check_period(reader, &v->reach.site);
    for (int slot = 0; slot < BW_CAISSON_PART; slot++) {
        const bw_part *part = &v->part[slot];
        if (!v->has[slot] || part->formula < 0)
            continue;
        check_density(reader, part);
        check_failure(reader, bw_formula_of(part),
                      part->kind == BW_ARMOUR_PART ? "damage.limits.uls"
                                                   : bw_key_of_part(reader, part, "limits.uls"),
                      part->damage.limit[BW_ULS], part->kind == BW_TOE_PART);
    }
    const double *stated = v->armour.stated.limit;
    const bw_list searched = v->c.design.front_slope;
    const double steepest = searched.count ? searched.values[0] : v->reach.section.slope[BW_FRONT];
    const double failure =
        formula && formula->usual_limit ? formula->usual_limit(BW_ULS, steepest) : NAN;
    if (isnan(stated[BW_ULS]) && fmax(stated[BW_SLS], stated[BW_RLS]) >= failure)
        BW_CAUTION(reader, "damage.limits",
                   "puts off a repair to S = %g, but a slope of 1:%g fails at %.3g. Failure is "
                   "taken to follow at once; give damage.limits.uls.",
                   fmax(stated[BW_SLS], stated[BW_RLS]), steepest, failure);
    if (formula == &bw_single_layer && v->armour.damage.limit[BW_ULS] > 0.5)
        BW_CAUTION(
            reader, "damage.limits.uls",
            "is %g, but a single layer has failed at Nod = 0.5, so failures are understated.",
            v->armour.damage.limit[BW_ULS]);
}
