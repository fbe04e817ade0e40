/* The one table of a case's keys. It drives reading, checking, --set and the reference. */
#include "study/case_keys.h"

#include <string.h>
#include <strings.h>

#include "design/calculation.h"
#include "sea/climate_reader.h"
#include "sea/sea_level_reader.h"
#include "structure/curves.h"

#define MONEY BW_FROM(0, 1e18)

#define NAMES(function, ...)                                                                       \
    static const char *function(size_t index) {                                                    \
        static const char *const names[] = {__VA_ARGS__, NULL};                                    \
        return names[index];                                                                       \
    }

/* Each in the order of its enumeration. */
NAMES(no_or_yes, "no", "yes")
NAMES(depth_limits, "breaker-index", "goda")
NAMES(steepness_places, "toe", "offshore")
NAMES(curve_heights, "unbroken", "toe")
NAMES(accumulations, "none", "wave-count", "wave-count-rising", "equivalent-waves", "measured")
NAMES(policies, "immediate", "failure", "time", "use", "load", "state")
NAMES(formulations, "repair", "no-rebuild", "rebuild")
NAMES(variables, "mass", "return_period")

NAMES(structures, "mound", "caisson")
NAMES(gradings, "none", "en13383")
NAMES(cores, "permeable", "tight", "impermeable")

#define FORMULAE(function, kind)                                                                   \
    static const char *function(size_t index) {                                                    \
        return bw_formula_for(kind, index) ? bw_formula_for(kind, index)->name : NULL;             \
    }

FORMULAE(formulae, BW_ARMOUR_PART)
FORMULAE(toe_formulae, BW_TOE_PART)
FORMULAE(rear_formulae, BW_REAR_PART)
FORMULAE(wall_formulae, BW_WALL_PART)
FORMULAE(caisson_formulae, BW_CAISSON_PART)

static const char *units(size_t index) {
    return bw_armour_unit_at(index) ? bw_armour_unit_at(index)->name : NULL;
}

#define COLUMNS(array, row)                                                                        \
    { array, BW_COUNT(array), sizeof(row) }

#define BEARING BW_FROM(0, 360)
#define SECTOR(field) offsetof(bw_sector, field)
#define CLASS(field) offsetof(bw_sea_class, field)

static const bw_key sector_columns[] = {
    {"name", BW_TEXT, SECTOR(name), "", {0}, NULL, BW_OPTIONAL, "a label"},
    {"share", BW_FRACTION, SECTOR(share), "", BW_FROM(0, 1), NULL, BW_OPTIONAL,
     "the part of all storms that come from the sector. Beside site.climate, rows without it stand "
     "for site.refraction"},
    {"refraction", BW_NUMBER, SECTOR(refraction), "", BW_FROM(0, 3), NULL, BW_OPTIONAL,
     "the factor on their height at the breakwater; by default that of site.refraction, or 1"},
    {"direction", BW_NUMBER, SECTOR(direction), "degrees", BEARING, NULL, BW_OPTIONAL,
     "where they come from, clockwise from north"},
    {"intercept", BW_NUMBER, SECTOR(intercept), "", BW_FROM(-1e4, 1e4), NULL, BW_OPTIONAL,
     "in the share's place, a peak H has the sector with a chance in proportion to exp(intercept + "
     "slope H)"},
    {"slope", BW_NUMBER, SECTOR(slope), "per m", BW_FROM(-1e3, 1e3), NULL, BW_OPTIONAL,
     "of that exponent on the peak"},
};

static const bw_key refraction_columns[] = {
    {"name", BW_TEXT, SECTOR(name), "", {0}, NULL, BW_OPTIONAL, "a label"},
    {"direction", BW_NUMBER, SECTOR(direction), "degrees", BEARING, NULL, 0,
     "where waves come from, clockwise from north"},
    {"refraction", BW_NUMBER, SECTOR(refraction), "", BW_FROM(0, 3), NULL, 0,
     "the factor on their height at the breakwater"},
};

static const bw_key class_columns[] = {
    {"lower", BW_NUMBER, CLASS(lower), "m", BW_FROM(0, 40), NULL, BW_OPTIONAL,
     "the least offshore Hs of the class"},
    {"upper", BW_NUMBER, CLASS(upper), "m", BW_FROM(0, 40), NULL, BW_OPTIONAL, "the greatest"},
    {"height", BW_NUMBER, CLASS(height), "m", BW_FROM(0, 40), NULL, 0, "the mean"},
    {"share", BW_FRACTION, CLASS(share), "", BW_FROM(0, 1), NULL, 0, "the part of all time"},
    {"direction", BW_NUMBER, CLASS(direction), "degrees", BEARING, NULL, BW_OPTIONAL,
     "where the waves come from, clockwise from north"},
    {"period", BW_NUMBER, CLASS(period), "s", BW_ABOVE(0, 60), NULL, BW_OPTIONAL,
     "the mean period; by default as for the storms"},
    {"period_cov", BW_FRACTION, CLASS(period_cov), "", BW_FROM(0, 10), NULL, BW_OPTIONAL,
     "its lognormal scatter"},
    {"surge", BW_NUMBER, CLASS(surge), "m", BW_FROM(-20, 20), NULL, BW_OPTIONAL,
     "the mean surge; by default as for the storms"},
    {"surge_sd", BW_NUMBER, CLASS(surge_sd), "m", BW_FROM(0, 20), NULL, BW_OPTIONAL,
     "its normal scatter"},
};

static const bw_key curve_columns[] = {
    {"starting_damage", BW_FRACTION, offsetof(bw_curve_point, start), "", BW_FROM(0, 1000), "0", 0,
     "the damage before the storm"},
    {"hudson_number", BW_NUMBER, offsetof(bw_curve_point, hudson), "", BW_FROM(0, 1e4), NULL, 0,
     "(Hs/(Δ Dn))³/cot α"},
    {"damage", BW_FRACTION, offsetof(bw_curve_point, damage), "", BW_FROM(0, 1e6), NULL, 0,
     "the damage after it, the starting damage included"},
};

static const bw_key price_columns[] = {
    {"mass", BW_NUMBER, offsetof(bw_price_point, mass), "t", BW_ABOVE(0, 1e4), NULL, 0,
     "the mass of a unit"},
    {"price", BW_NUMBER, offsetof(bw_price_point, price), "money per m³", MONEY, NULL, 0,
     "the price of the layer in place"},
};

static const bw_key option_columns[] = {
    {"name", BW_TEXT, offsetof(bw_option, name), "", {0}, NULL, 0, "the option's name"},
    {"mass", BW_NUMBER, offsetof(bw_option, mass), "t", BW_ABOVE(0, 1000), NULL, BW_OPTIONAL,
     "the mass of a unit; give this or its size"},
    {"size", BW_NUMBER, offsetof(bw_option, size), "m", BW_ABOVE(0, 10), NULL, BW_OPTIONAL,
     "the nominal diameter of a unit"},
    {"construction", BW_NUMBER, offsetof(bw_option, construction), "", MONEY, NULL, 0,
     "the cost to build"},
    {"sls", BW_NUMBER, offsetof(bw_option, repair[BW_SLS]), "", MONEY, NULL, 0,
     "the cost of one minor repair"},
    {"rls", BW_NUMBER, offsetof(bw_option, repair[BW_RLS]), "", MONEY, NULL, 0,
     "the cost of one major repair"},
    {"uls", BW_NUMBER, offsetof(bw_option, repair[BW_ULS]), "", MONEY, NULL, 0,
     "the cost of the repair after one failure"},
};

static const bw_key quarry_columns[] = {
    {"name", BW_TEXT, offsetof(bw_grading, name), "", {0}, NULL, 0, "the grading's name"},
    {"mass", BW_NUMBER, offsetof(bw_grading, mass), "t", BW_ABOVE(0, 100), NULL, 0,
     "the mean mass of a stone"},
};

static const bw_key reach_columns[] = {
    {"name",
     BW_TEXT,
     0,
     "",
     {0},
     NULL,
     BW_OPTIONAL,
     "the reach's name. Every other column is a dotted key of the case"},
};

static const bw_key upgrade_columns[] = {
    {"name",
     BW_TEXT,
     offsetof(bw_upgrade, name),
     "",
     {0},
     NULL,
     0,
     "the upgrade's name. Every column but these two is a dotted key of the case"},
    {"cost", BW_NUMBER, offsetof(bw_upgrade, cost), "", MONEY, NULL, 0,
     "all that it costs, in the year in which it takes effect"},
};

static const bw_key study_columns[] = {
    {"name", BW_TEXT, offsetof(bw_offered_study, name), "", {0}, NULL, 0, "the study's name"},
    {"key",
     BW_TEXT,
     offsetof(bw_offered_study, key),
     "",
     {0},
     NULL,
     0,
     "the per-life input that it observes"},
    {"sd", BW_NUMBER, offsetof(bw_offered_study, sd), "", BW_FROM(0, 1e6), NULL, 0,
     "the standard deviation of its error, in the input's unit"},
    {"cost", BW_NUMBER, offsetof(bw_offered_study, cost), "", MONEY, NULL, 0, "its price"},
};

const bw_keys bw_upgrade_columns = COLUMNS(upgrade_columns, bw_upgrade);
static const bw_keys study_table = {study_columns, BW_COUNT(study_columns),
                                    sizeof(bw_offered_study), .most_rows = 32};
static const bw_keys quarry_table = COLUMNS(quarry_columns, bw_grading);
static const bw_keys reach_table = COLUMNS(reach_columns, const char *);
static const bw_keys sector_table = COLUMNS(sector_columns, bw_sector);
static const bw_keys refraction_table = COLUMNS(refraction_columns, bw_sector);
static const bw_keys class_table = COLUMNS(class_columns, bw_sea_class);
static const bw_keys curve_table = COLUMNS(curve_columns, bw_curve_point);
static const bw_keys price_table = COLUMNS(price_columns, bw_price_point);
static const bw_keys option_table = COLUMNS(option_columns, bw_option);

#define AT(field) offsetof(bw_case_values, c.field)
#define SITE(field) offsetof(bw_case_values, reach.site.field)
#define SECTION(field) offsetof(bw_case_values, reach.section.field)
#define OVERTOPPING(field) offsetof(bw_case_values, reach.overtopping.field)
#define TRANSMISSION(field) offsetof(bw_case_values, reach.transmission.field)
#define ARMOUR(field) offsetof(bw_case_values, armour.field)
#define PART(kind, field) offsetof(bw_case_values, part[kind].field)
#define REQUEST(kind, field) offsetof(bw_case_values, request[kind].field)
#define PRICES(field) offsetof(bw_case_values, prices.field)
#define MAINTENANCE(field) AT(model.maintenance.field)
#define SAME BW_SAME_STORMS
#define NORMAL(mean, sd) "{dist: normal, mean: " #mean ", sd: " #sd "}"
#define FRICTION NORMAL(0.6, 0.09) /* Goda's figure, with a variation of 0.15 */
#define LOAD_FACTOR(group, offset, help)                                                           \
    {                                                                                              \
        group ".load_factor", BW_VARIABLE, offset, "", BW_ABOVE(0, 10), NULL, BW_BY_FORMULA,       \
            "the formula's uncertainty, as a factor on the load" help                              \
    }
#define CHOICE(path, offset, names, fallback, flags, help)                                         \
    { path, BW_CHOICE, offset, "", BW_ANY, fallback, flags, help, names }
#define TABLE(path, offset, columns, flags, help)                                                  \
    { path, BW_TABLE, offset, "", BW_ANY, NULL, flags, help, NULL, &(columns) }

#define LIMIT(group, kind, state, index, unit, fallback, help)                                     \
    {                                                                                              \
        group ".limits." state, BW_NUMBER, PART(kind, damage.limit[index]), unit,                  \
            BW_ABOVE(0, 1000), fallback, 0, help                                                   \
    }
#define LIMITS(group, kind, unit, sls, rls, uls)                                                   \
    LIMIT(group, kind, "sls", BW_SLS, unit, sls, "the damage that calls for a minor repair"),      \
        LIMIT(group, kind, "rls", BW_RLS, unit, rls, "the damage that calls for a major repair"),  \
        LIMIT(group, kind, "uls", BW_ULS, unit, uls, "the damage that is a failure of the reach")
#define SIZED(group, kind, measure, unit, most, help)                                              \
    {group "." measure, BW_NUMBER, REQUEST(kind, stated), unit,                                    \
     BW_ABOVE(0, most), NULL,      BW_OPTIONAL | SAME,    help ", if it is fixed"},                \
    {                                                                                              \
        group ".range", BW_LIST, REQUEST(kind, range), unit, BW_ABOVE(0, most), NULL,              \
            BW_OPTIONAL | SAME, "the least and the greatest " measure " to search"                 \
    }
#define MATERIAL(group, kind, fallback)                                                            \
    {group ".density", BW_NUMBER, PART(kind, density), "t/m³", BW_FROM(0.5, 8),                    \
     fallback,         0,         "its mean density"},                                             \
        {group ".relative_density",                                                                \
         BW_VARIABLE,                                                                              \
         PART(kind, relative_density),                                                             \
         "",                                                                                       \
         BW_FROM(-0.6, 7),                                                                         \
         NULL,                                                                                     \
         BW_OPTIONAL,                                                                              \
         "its density over the water's, less 1; by default in sea water"},                         \
        LOAD_FACTOR(group, PART(kind, load_factor), "")
#define ROCK(group, kind)                                                                          \
    SIZED(group, kind, "mass", "t", 1000, "the mass of a stone"), MATERIAL(group, kind, "2.65"),   \
        CHOICE(group ".gradings", REQUEST(kind, gradings), gradings, NULL, BW_OPTIONAL | SAME,     \
               "as armour.gradings, and by default the same"),                                     \
    {                                                                                              \
        group ".max_mass", BW_NUMBER, REQUEST(kind, max_mass), "t", BW_ABOVE(0, 1000), NULL,       \
            BW_OPTIONAL | SAME, "the heaviest stone to be had; by default armour.max_mass"         \
    }
#define WEAKENS(group, kind, other, index)                                                         \
    {                                                                                              \
        group ".weakens." other, BW_FRACTION, PART(kind, weakens[index]), "", BW_FROM(0, 0.9),     \
            NULL, BW_OPTIONAL,                                                                     \
            "the part of its resistance that is lost when this one is at its ULS limit"            \
    }
#define SOIL(soil, field, unit, range, help)                                                       \
    {                                                                                              \
        "caisson.foundation." #soil "_" #field, BW_NUMBER,                                         \
            ARMOUR(caisson.soil) + offsetof(bw_soil, field), unit, range, NULL, BW_OPTIONAL,       \
            "the " #soil "'s " help                                                                \
    }
#define SOILS(soil)                                                                                \
    SOIL(soil, friction, "degrees", BW_FROM(10, 60), "effective friction angle"),                  \
        SOIL(soil, dilation, "degrees", BW_FROM(0, 60), "dilation angle"),                         \
        SOIL(soil, weight, "kN/m³", BW_FROM(3, 15), "submerged unit weight")
#define PRICE(key, item, help)                                                                     \
    {                                                                                              \
        "costs.unit_prices." key, BW_NUMBER, PRICES(unit_price[item]), "money per m³", MONEY,      \
            NULL, BW_OPTIONAL | SAME, "the price of " help " in place"                             \
    }
#define BY_MASS(key, item)                                                                         \
    TABLE("costs.price_by_mass." key, PRICES(price_by_mass[item]), price_table,                    \
          BW_OPTIONAL | SAME, "prices by unit mass, in the unit price's place")
#define CARBON(key, item)                                                                          \
    {                                                                                              \
        "costs.carbon.factors." key, BW_NUMBER, PRICES(carbon[item]), "t per m³", BW_FROM(0, 10),  \
            NULL, BW_OPTIONAL | SAME, "the CO₂e of that item in place"                           \
    }

static const bw_key keys[] = {
    {"name", BW_TEXT, AT(name), "", BW_ANY, NULL, BW_OPTIONAL | SAME,
     "a title for the summary and the report"},
    {"currency", BW_TEXT, AT(currency), "", BW_ANY, NULL, BW_OPTIONAL | SAME,
     "the label of every amount of money"},
    TABLE(
        "reaches", offsetof(bw_case_values, reaches), reach_table,
        BW_OPTIONAL | BW_OPEN_ROWS | SAME,
        "up to 32 lengths of the breakwater, each a name and the dotted keys in which it differs"),
    CHOICE("structure", offsetof(bw_case_values, structure), structures, NULL, BW_OPTIONAL,
           "which is built, where both armour and caisson are given"),
    TABLE("upgrades", AT(upgrades), bw_upgrade_columns, BW_OPTIONAL | BW_OPEN_ROWS | SAME,
          "up to 6 works for bwopt plan to choose from, each a name, a cost and the dotted keys "
          "that it changes"),
    TABLE("studies", AT(studies), study_table, BW_OPTIONAL | SAME,
          "up to 32 observations for bwopt studies to value"),

    {"existing.damage", BW_FRACTION, ARMOUR(damage.found), "", BW_FROM(0, 1000), NULL, BW_OPTIONAL,
     "the armour's damage at the last survey, or a caisson's slide in m. With this group the "
     "breakwater stands, and its construction is sunk"},
    {"existing.toe_damage", BW_NUMBER, PART(BW_TOE_PART, damage.found), "Nod", BW_FROM(0, 1000),
     NULL, BW_OPTIONAL, "the toe's damage at that survey"},
    {"existing.rear_damage", BW_NUMBER, PART(BW_REAR_PART, damage.found), "S", BW_FROM(0, 1000),
     NULL, BW_OPTIONAL, "the rear slope's damage at that survey"},
    {"existing.survived.years", BW_INTEGER, AT(model.survived), "years", BW_FROM(0, 300), NULL,
     BW_OPTIONAL,
     "the years that it has stood without a failure, as evidence on the per-life inputs"},

    {"site.depth", BW_NUMBER, SITE(depth), "m", BW_ABOVE(0, 500), NULL, 0,
     "the still-water depth at the toe"},
    {"site.climate", BW_TEXT, offsetof(bw_case_values, climate), "", BW_ANY, NULL,
     BW_OPTIONAL | SAME,
     "the joint-climate.yaml of bwopt fit, which gives the keys of the site that the case leaves "
     "out"},
    {"site.waves", BW_COMPOUND, SITE(waves), "", BW_ANY, NULL, 0,
     "the storm peaks of Hs: dist, rate, the parameters and perhaps sample_size; or a site's name; "
     "or the file that bwopt fit writes",
     .read = bw_read_climate},
    {"site.wave_factor", BW_VARIABLE, SITE(wave_factor), "", BW_ABOVE(0, 10), NORMAL(1, 0.1), 0,
     "a factor on every peak, for errors in the wave data; the default is the least that Burcharth "
     "(1992) gives a hindcast"},
    {"site.steepness", BW_VARIABLE, SITE(steepness), "", BW_ABOVE(0, 0.15), NULL, BW_OPTIONAL,
     "2π Hs/(g T²) with the mean period; give this or site.period"},
    CHOICE("site.steepness_at", SITE(steepness_at), steepness_places, "offshore", 0,
           "whose Hs that is. Shelter and breaking lower an offshore steepness"),
    {"site.period.factor", BW_NUMBER, SITE(period_factor), "s", BW_ABOVE(0, 30), NULL, BW_OPTIONAL,
     "the mean period is this times the offshore Hs in m to the exponent"},
    {"site.period.exponent", BW_NUMBER, SITE(period_exponent), "", BW_FROM(0, 1), "0.5", 0,
     "of Hs in the mean period"},
    {"site.period.cov", BW_FRACTION, SITE(period_cov), "", BW_FROM(0, 0.5), "0", 0,
     "the lognormal scatter of the period from storm to storm"},
    {"site.peak_period_ratio", BW_NUMBER, SITE(peak_period_ratio), "", BW_FROM(1, 2), "1.2", 0,
     "the peak period over the mean one, for the formulae that take Tp or Tm-1,0 = Tp/1.1"},
    {"site.waves_per_storm", BW_VARIABLE, SITE(waves_per_storm), "", BW_FROM(1, 1e5), "2000", 0,
     "the number of waves at the peak of a storm"},
    CHOICE("site.depth_limit", SITE(depth_limit), depth_limits, "breaker-index", 0,
           "how the depth limits Hs"),
    {"site.breaker_index", BW_VARIABLE, SITE(breaker_index), "", BW_ABOVE(0, 2), "none", BW_OR_NONE,
     "Hs at the toe is at most this times the depth"},
    {"site.bed_slope", BW_FRACTION, SITE(bed_slope), "", BW_FROM(0, 0.2), NULL, BW_OPTIONAL,
     "the sea bed's rise over its run. Goda's limit needs it; van-gent-rock, a caisson and a named "
     "unit in breaking waves take 1:20 without it"},
    {"site.tide", BW_VARIABLE, SITE(tide), "m", BW_FROM(-20, 20), "0", BW_PER_STORM,
     "the tide above still water; a distribution is drawn for each storm"},
    {"site.surge.per_height", BW_NUMBER, SITE(surge_per_height), "", BW_FROM(-1, 1), "0", 0,
     "the surge over the offshore Hs"},
    {"site.surge.sd", BW_NUMBER, SITE(surge_sd), "m", BW_FROM(0, 5), "0", 0,
     "the normal scatter of the surge from storm to storm"},
    TABLE("site.sectors", SITE(sectors), sector_table, BW_OPTIONAL,
          "the directions that storms come from"),
    TABLE("site.refraction", SITE(refraction), refraction_table, BW_OPTIONAL,
          "refraction by direction; each sector and everyday state takes the nearest"),
    TABLE("site.everyday.states", SITE(everyday), class_table, BW_OPTIONAL | SAME,
          "all sea states, for the days a year of overtopping or transmission"),
    {"site.everyday.tide", BW_LIST, SITE(everyday_tide), "m", BW_FROM(-20, 20), NULL,
     BW_OPTIONAL | SAME, "equally likely levels of the tide under them; by default site.tide"},
    {"site.exposure", BW_NUMBER, SITE(exposure), "", BW_ABOVE(0, 3), "1", 0,
     "a factor on every storm's Hs before the depth limit, for shelter or focusing"},
    {"site.sea_level_rise", BW_NUMBER, SITE(sea_level.rate), "m a year", BW_FROM(-0.05, 0.1), "0",
     0, "the rise of still water"},
    TABLE("site.sea_level", SITE(sea_level.scenarios), bw_sea_level_columns, BW_OPTIONAL,
          "up to 12 scenarios of the rise, in the steady one's place; each life draws one"),
    {"site.start_year", BW_INTEGER, SITE(sea_level.start_year), "", BW_FROM(1800, 2500), NULL,
     BW_OPTIONAL, "the calendar year of today, for sea levels that go by the calendar"},
    {"site.wave_trend", BW_FRACTION, SITE(wave_trend), "a year", BW_FROM(-0.02, 0.05), "0", 0,
     "the growth of storm peaks, as a part of today's"},

    CHOICE("armour.formula", ARMOUR(formula), formulae, NULL, 0, "the stability formula"),
    CHOICE("armour.unit", ARMOUR(unit), units, NULL, BW_OPTIONAL,
           "the named unit of the formula single-layer"),
    {"armour.mass", BW_NUMBER, REQUEST(BW_ARMOUR_PART, stated), "t", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | SAME, "the mass of a unit, if it is fixed; otherwise design.range is searched"},
    {"armour.density", BW_NUMBER, ARMOUR(density), "t/m³", BW_FROM(1.1, 8), NULL, SAME,
     "the density of the armour"},
    {"armour.relative_density", BW_VARIABLE, ARMOUR(relative_density), "", BW_ABOVE(0, 7), NULL,
     BW_OPTIONAL, "the armour's density over the water's, less 1; by default in sea water"},
    {"armour.size_ratio", BW_NUMBER, ARMOUR(size_ratio), "", BW_ABOVE(0, 2), NULL,
     BW_OPTIONAL | SAME,
     "Dn over the design Hs, if that and not the formula is to relate a mass to a return period"},
    {"armour.design_damage", BW_FRACTION, ARMOUR(stated.design_damage), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | BW_BY_FORMULA | SAME,
     "the damage that the storm of a design's return period does: by default S = 2, Nod = 0.5 or "
     "else the SLS limit, and for a named unit its licensor's size"},
    {"armour.tensile_strength", BW_NUMBER, ARMOUR(tensile_strength), "MPa", BW_FROM(0.1, 1e6), NULL,
     BW_OPTIONAL | BW_OR_NONE,
     "that of the concrete of Dolosse and Tetrapods, by default 3; none for units that cannot "
     "break"},
    CHOICE("armour.licensor_bound", offsetof(bw_case_values, licensor_bound), no_or_yes, NULL,
           BW_OPTIONAL | SAME, "no lets a search go below a named unit's licensor's size"),
    CHOICE("armour.core", ARMOUR(core), cores, NULL, BW_OPTIONAL | SAME,
           "the core under Xblocs, for their licensor's size; by default permeable"),
    {"armour.size_cov", BW_FRACTION, ARMOUR(size_cov), "", BW_FROM(0, 0.3), "0", 0,
     "the scatter of Dn as built, from life to life"},
    LOAD_FACTOR("armour", ARMOUR(load_factor), "; 1 beside a resistance_factor"),
    {"armour.resistance_factor", BW_VARIABLE, ARMOUR(resistance_factor), "", BW_ABOVE(0, 10), "1",
     0, "the formula's uncertainty, as a factor on the resistance"},
    CHOICE("armour.low_crest", ARMOUR(low_crest), no_or_yes, "no", 0,
           "whether rock gains from a low crest"),
    {"armour.mass_loss", BW_FRACTION, ARMOUR(mass_loss), "a year", BW_FROM(0, 0.1), "0", 0,
     "the part of its new mass that a unit loses"},
    TABLE("armour.curves", ARMOUR(curves), curve_table, BW_OPTIONAL,
          "the damage curves of the formula measured"),
    CHOICE("armour.curves_height", ARMOUR(curves_height), curve_heights, "unbroken", 0,
           "the height in the Hudson number of those curves"),
    CHOICE(
        "armour.roundhead", offsetof(bw_case_values, roundhead), no_or_yes, NULL, BW_OPTIONAL,
        "whether this is a head, which gives cubes, tetrapods and named units their head_factor"),
    {"armour.head_factor", BW_NUMBER, ARMOUR(head_factor), "", BW_FROM(0.1, 10), NULL, BW_OPTIONAL,
     "how many times the trunk's mass a unit needs for the same damage; by default 1"},
    {"armour.thickness", BW_NUMBER, SECTION(thickness), "Dn", BW_ABOVE(0, 10), NULL,
     BW_OPTIONAL | SAME, "the thickness of the layer; otherwise section.layers"},
    {"armour.porosity", BW_FRACTION, ARMOUR(porosity), "", BW_FROM(0, 0.8), "0.37", SAME,
     "the voids in the layer, for its tonnes and its number of units"},
    CHOICE("armour.gradings", REQUEST(BW_ARMOUR_PART, gradings), gradings, NULL, BW_OPTIONAL | SAME,
           "en13383 restricts all rock to the standard gradings"),
    TABLE("armour.quarry", offsetof(bw_case_values, quarry), quarry_table, BW_OPTIONAL | SAME,
          "the quarry's own mean masses: for standard gradings of the same name, or else its only "
          "gradings"),
    {"armour.max_mass", BW_NUMBER, REQUEST(BW_ARMOUR_PART, max_mass), "t", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | SAME, "the heaviest unit that the quarry or the crane can give"},
    WEAKENS("armour", BW_ARMOUR_PART, "rear", BW_REAR_PART),
    WEAKENS("armour", BW_ARMOUR_PART, "crown_wall", BW_WALL_PART),

    CHOICE("damage.accumulation", ARMOUR(damage.accumulation), accumulations, "equivalent-waves", 0,
           "how damage adds up from storm to storm"),
    {"damage.limits.sls", BW_NUMBER, ARMOUR(damage.limit[BW_SLS]), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | BW_BY_FORMULA, "the damage that calls for a minor repair"},
    {"damage.limits.rls", BW_NUMBER, ARMOUR(damage.limit[BW_RLS]), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | BW_BY_FORMULA, "the damage that calls for a major repair"},
    {"damage.limits.uls", BW_NUMBER, ARMOUR(damage.limit[BW_ULS]), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | BW_BY_FORMULA, "the damage that is a failure"},
    {"damage.onset", BW_NUMBER, ARMOUR(damage.onset), "", BW_FROM(0, 1000), NULL, 0,
     "a storm that would do no more damage than this does none"},

    CHOICE("toe.formula", PART(BW_TOE_PART, formula), toe_formulae, "vdm-toe-1998", 0,
           "the stability formula; before a caisson, caisson-toe"),
    ROCK("toe", BW_TOE_PART),
    {"toe.resistance_factor", BW_VARIABLE, PART(BW_TOE_PART, resistance_factor), "",
     BW_ABOVE(0, 10), "1", 0, "the formula's uncertainty, as a factor on the resistance"},
    {"toe.size_cov", BW_FRACTION, PART(BW_TOE_PART, size_cov), "", BW_FROM(0, 0.3), "0", 0,
     "the scatter of Dn as built, from life to life"},
    {"toe.height", BW_NUMBER, PART(BW_TOE_PART, height), "m", BW_ABOVE(0, 100), NULL, BW_OPTIONAL,
     "its top above the bed; a mound's toe needs it"},
    {"toe.width", BW_NUMBER, PART(BW_TOE_PART, width), "m", BW_ABOVE(0, 200), NULL, BW_OPTIONAL,
     "the width of its top; by default 3 Dn"},
    LIMITS("toe", BW_TOE_PART, "Nod", "0.5", "2", "4"),
    {"toe.onset", BW_NUMBER, PART(BW_TOE_PART, damage.onset), "Nod", BW_FROM(0, 1000), NULL,
     BW_OPTIONAL,
     "a storm that would do no more damage than this does none; by default a fiftieth of the SLS "
     "limit"},
    WEAKENS("toe", BW_TOE_PART, "armour", BW_ARMOUR_PART),
    WEAKENS("toe", BW_TOE_PART, "crown_wall", BW_WALL_PART),
    WEAKENS("toe", BW_TOE_PART, "caisson", BW_CAISSON_PART),

    CHOICE("rear.formula", PART(BW_REAR_PART, formula), rear_formulae, "van-gent-rear", 0,
           "the stability formula"),
    ROCK("rear", BW_REAR_PART),
    CHOICE("rear.accumulation", PART(BW_REAR_PART, damage.accumulation), accumulations, NULL,
           BW_OPTIONAL,
           "how damage adds up; by default as for the armour, or else equivalent-waves"),
    LIMITS("rear", BW_REAR_PART, "S", "2", "5", "8"),
    {"rear.onset", BW_NUMBER, PART(BW_REAR_PART, damage.onset), "S", BW_FROM(0, 1000), NULL,
     BW_OPTIONAL, "as toe.onset"},
    WEAKENS("rear", BW_REAR_PART, "armour", BW_ARMOUR_PART),
    WEAKENS("rear", BW_REAR_PART, "crown_wall", BW_WALL_PART),

    CHOICE("crown_wall.formula", PART(BW_WALL_PART, formula), wall_formulae, "van-gent-wall", 0,
           "the formula for its forces"),
    SIZED("crown_wall", BW_WALL_PART, "width", "m", 200, "the width of the solid block"),
    MATERIAL("crown_wall", BW_WALL_PART, "2.4"),
    {"crown_wall.height", BW_NUMBER, PART(BW_WALL_PART, stated.height), "m", BW_ABOVE(0, 50), NULL,
     BW_OPTIONAL,
     "from its base to its top; by default the armour's freeboard above the design water level"},
    {"crown_wall.base_level", BW_NUMBER, PART(BW_WALL_PART, stated.base_level), "m",
     BW_FROM(-50, 100), NULL, BW_OPTIONAL,
     "its base above still water; by default 60 % of its height is below the armour's crest, "
     "wherever a search puts that"},
    {"crown_wall.friction", BW_VARIABLE, PART(BW_WALL_PART, parameter[0]), "", BW_ABOVE(0, 1.5),
     FRICTION, 0, "the friction coefficient under its base"},
    LIMITS("crown_wall", BW_WALL_PART, "needed width over its own", "1", "1", "1"),

    CHOICE("caisson.formula", ARMOUR(formula), caisson_formulae, "goda", 0,
           "the formula for its loads"),
    SIZED("caisson", BW_ARMOUR_PART, "width", "m", 200, "the width B"),
    MATERIAL("caisson", BW_ARMOUR_PART, NULL),
    {"caisson.base_depth", BW_NUMBER, ARMOUR(caisson.base_depth), "m", BW_FROM(0.1, 500), NULL, 0,
     "its base below still water"},
    {"caisson.berm_depth", BW_NUMBER, ARMOUR(caisson.berm_depth), "m", BW_FROM(0.1, 500), NULL,
     BW_OPTIONAL, "the top of the berm below still water; by default the base's depth"},
    {"caisson.berm_width", BW_NUMBER, ARMOUR(caisson.berm_width), "m", BW_FROM(0, 500), NULL,
     BW_OPTIONAL,
     "the width of the berm, for impulsive pressure and its volume; by default 0.4 times the "
     "depth"},
    {"caisson.friction", BW_VARIABLE, ARMOUR(parameter[BW_FRICTION]), "", BW_ABOVE(0, 1.5),
     FRICTION, 0, "the friction coefficient under its base"},
    {"caisson.horizontal_factor", BW_VARIABLE, ARMOUR(parameter[BW_HORIZONTAL_FACTOR]), "",
     BW_ABOVE(0, 10), NORMAL(0.9, 0.2), 0, "a factor on Goda's horizontal force and its moment"},
    {"caisson.uplift_factor", BW_VARIABLE, ARMOUR(parameter[BW_UPLIFT_FACTOR]), "", BW_FROM(0, 10),
     NORMAL(0.77, 0.2), 0, "a factor on Goda's uplift and its moment"},
    LIMITS("caisson", BW_ARMOUR_PART, "m slid", "0.2", "0.5", "2"),
    {"caisson.max_heel_pressure", BW_NUMBER, ARMOUR(caisson.max_heel_pressure), "kPa",
     BW_FROM(10, 1e5), NULL, BW_OPTIONAL, "the pressure at the heel that fails the foundation"},
    SOILS(mound),
    SOILS(sand),
    {"caisson.foundation.shear_strength", BW_NUMBER, ARMOUR(caisson.shear_strength), "kPa",
     BW_FROM(1, 2000), NULL, BW_OPTIONAL, "the undrained strength of clay, in the sand's place"},
    {"caisson.foundation.overburden", BW_NUMBER, ARMOUR(caisson.overburden), "kPa",
     BW_FROM(0, 1000), NULL, BW_OPTIONAL,
     "the effective pressure on the subsoil beside the strip; by default 0"},

    CHOICE("maintenance.policy", MAINTENANCE(policy), policies, "immediate", 0,
           "when damage short of a failure is repaired"),
    {"maintenance.delay", BW_NUMBER, MAINTENANCE(delay), "days", BW_FROM(0, 36500), "0", 0,
     "the time from the order to the repair"},
    {"maintenance.interval", BW_NUMBER, MAINTENANCE(interval), "years", BW_FROM(1e-4, 1000), NULL,
     BW_OPTIONAL, "the time between repairs (time) or inspections (state)"},
    {"maintenance.storms", BW_INTEGER, MAINTENANCE(storms), "", BW_FROM(1, 1e6), NULL, BW_OPTIONAL,
     "the number of storms between repairs (use)"},
    {"maintenance.height", BW_NUMBER, MAINTENANCE(height), "m", BW_FROM(0, 100), NULL, BW_OPTIONAL,
     "the Hs at the toe above which a storm brings a repair (load)"},
    {"maintenance.action", BW_NUMBER, ARMOUR(stated.action), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL,
     "the damage at which an inspection orders a repair (state); by default the SLS limit"},
    {"maintenance.warning", BW_NUMBER, ARMOUR(damage.warning), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL, "the damage at which inspections become more frequent (state)"},
    {"maintenance.warning_interval", BW_NUMBER, MAINTENANCE(warning_interval), "years",
     BW_FROM(1e-4, 1000), NULL, BW_OPTIONAL,
     "the time between inspections after a warning (state)"},
    {"maintenance.inspection_cost", BW_NUMBER, AT(costs.inspection), "", MONEY, "0", SAME,
     "the cost of one inspection (state)"},

    {"section.length", BW_NUMBER, SECTION(length), "m", BW_ABOVE(0, 1e6), NULL, BW_OPTIONAL | SAME,
     "the length of the breakwater, or of a reach"},
    {"section.facing", BW_NUMBER, SECTION(facing), "degrees", BEARING, NULL, BW_OPTIONAL,
     "the bearing of the seaward normal, which gives each direction its angle in overtopping and "
     "on walls"},
    {"section.front_slope", BW_NUMBER, SECTION(slope[BW_FRONT]), "", BW_FROM(1, 20), NULL, 0,
     "cot α of the seaward slope"},
    {"section.rear_slope", BW_NUMBER, SECTION(slope[BW_REAR]), "", BW_FROM(1, 20), "1.5", 0,
     "cot α of the harbour slope"},
    {"section.freeboard_ratio", BW_NUMBER, SECTION(freeboard_ratio), "", BW_FROM(0, 10), "1.25", 0,
     "the crest's height above the design water level, over the design wave whose return period is "
     "the service life; both in today's sea for a breakwater that stands"},
    {"section.crest_level", BW_NUMBER, SECTION(crest_level), "m", BW_FROM(0, 100), NULL,
     BW_OPTIONAL, "the crest above still water, in the freeboard ratio's place"},
    {"section.crest_width", BW_NUMBER, SECTION(crest_width), "Dn", BW_FROM(0, 200), "4", 0,
     "the width of the crest"},
    {"section.layers", BW_NUMBER, SECTION(layers), "", BW_ABOVE(0, 10), "2", SAME,
     "the thickness of each layer of stones or units, in its own nominal diameter"},
    {"section.filter1_ratio", BW_NUMBER, SECTION(filter_ratio[0]), "", BW_FROM(1, 1e6), "10", SAME,
     "the armour's mass over that of the stone under it"},
    {"section.filter2_ratio", BW_NUMBER, SECTION(filter_ratio[1]), "", BW_FROM(1, 1e6), "200", SAME,
     "the armour's mass over that of the second filter's stone"},
    {"section.filter_density", BW_NUMBER, SECTION(filter_density), "t/m³", BW_FROM(1.1, 8), "2.65",
     SAME, "the density of the filter stone"},
    {"section.porosity", BW_FRACTION, SECTION(porosity), "", BW_FROM(0, 0.8), "0.37", SAME,
     "the voids in all stone but the armour, for its tonnes"},
    {"section.front_depth", BW_NUMBER, SECTION(armour_depth[BW_FRONT]), "design Hs",
     BW_FROM(0, 100), "1.5", SAME,
     "how far below still water the seaward armour reaches, where Hs is Dn over armour.size_ratio, "
     "or else over 0.35 for rock and 0.28 for units"},
    {"section.rear_depth", BW_NUMBER, SECTION(armour_depth[BW_REAR]), "design Hs", BW_FROM(0, 100),
     "0.5", SAME, "how far below still water the harbour-side armour reaches"},

    {"overtopping.tolerable", BW_NUMBER, OVERTOPPING(tolerable), "l/s per m", BW_ABOVE(0, 1e5),
     NULL, BW_OPTIONAL, "the mean discharge above which work stops"},
    {"overtopping.days", BW_NUMBER, AT(costs.overtopping_days), "days", BW_FROM(0, 365), "1", SAME,
     "the downtime from each such storm, where there is no site.everyday"},
    {"overtopping.roughness", BW_NUMBER, OVERTOPPING(roughness), "", BW_ABOVE(0, 1), NULL,
     BW_OPTIONAL,
     "EurOtop's γf; for rock by default 0.55 up to a permeability of 0.1, falling to 0.4 at 0.4"},
    {"overtopping.wave_angle", BW_NUMBER, OVERTOPPING(wave_angle), "degrees", BW_FROM(-90, 90), "0",
     0, "the waves' angle to the normal of the breakwater, where there is no section.facing"},
    {"overtopping.crest_width", BW_NUMBER, OVERTOPPING(crest_width), "m", BW_FROM(0, 1000), NULL,
     BW_OPTIONAL,
     "the armour crest Gc that the water crosses; by default the section's, or 0 with "
     "costs.options"},
    {"overtopping.discharge_factor", BW_VARIABLE, OVERTOPPING(discharge_factor), "", BW_ABOVE(0, 1),
     NORMAL(0.09, 0.0135), 0,
     "EurOtop's factor on the discharge; for a caisson by default 0.047 ± 0.007"},
    {"overtopping.freeboard_factor", BW_VARIABLE, OVERTOPPING(freeboard_factor), "",
     BW_ABOVE(0, 10), NORMAL(1.5, 0.15), 0,
     "EurOtop's factor on the freeboard; for a caisson by default 2.35 ± 0.23"},

    {"transmission.tolerable", BW_NUMBER, TRANSMISSION(tolerable), "m", BW_ABOVE(0, 30), NULL,
     BW_OPTIONAL | SAME,
     "the transmitted Hs above which work in the harbour stops; needs site.everyday"},
    {"transmission.crest_width", BW_NUMBER, TRANSMISSION(crest_width), "m", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | SAME, "the crest's whole width B; by default the section's"},
    CHOICE("transmission.impermeable", TRANSMISSION(impermeable), no_or_yes, "no", SAME,
           "whether d'Angremond's factor is 0.80 and not 0.64"),

    PRICE("armour", BW_ARMOUR, "the armour"),
    PRICE("filter1", BW_FILTER1, "the filter under the armour"),
    PRICE("filter2", BW_FILTER2, "the second filter"),
    PRICE("core", BW_CORE, "the core, or the mound under a caisson,"),
    PRICE("toe", BW_TOE_ROCK, "the toe's rock"),
    PRICE("rear", BW_REAR_ROCK, "the rear slope's rock"),
    PRICE("crown_wall", BW_CROWN_WALL, "the crown wall"),
    PRICE("caisson", BW_CAISSON, "the filled caisson"),
    BY_MASS("armour", BW_ARMOUR),
    BY_MASS("filter1", BW_FILTER1),
    BY_MASS("filter2", BW_FILTER2),
    BY_MASS("toe", BW_TOE_ROCK),
    BY_MASS("rear", BW_REAR_ROCK),
    CARBON("armour", BW_ARMOUR),
    CARBON("filter1", BW_FILTER1),
    CARBON("filter2", BW_FILTER2),
    CARBON("core", BW_CORE),
    CARBON("toe", BW_TOE_ROCK),
    CARBON("rear", BW_REAR_ROCK),
    CARBON("crown_wall", BW_CROWN_WALL),
    CARBON("caisson", BW_CAISSON),
    {"costs.carbon.price", BW_NUMBER, AT(costs.carbon_price), "money per t", MONEY, NULL,
     BW_OPTIONAL | SAME, "the price of CO₂e, which puts it in the total"},
    {"costs.damaged_fraction.sls", BW_FRACTION, PRICES(damaged_fraction[BW_SLS]), "", BW_FROM(0, 1),
     "0.05", SAME, "the part of the layers that is rebuilt for a minor repair"},
    {"costs.damaged_fraction.rls", BW_FRACTION, PRICES(damaged_fraction[BW_RLS]), "", BW_FROM(0, 1),
     "0.15", SAME, "the part of the layers that is rebuilt for a major repair"},
    {"costs.damaged_fraction.uls", BW_FRACTION, PRICES(damaged_fraction[BW_ULS]), "", BW_FROM(0, 1),
     "0.3", SAME, "the part of the layers that is rebuilt for a failure"},
    {"costs.repair_factor", BW_NUMBER, PRICES(repair_factor), "", BW_FROM(0, 100), NULL,
     BW_OPTIONAL | SAME, "the price of repair work over that of new work"},
    {"costs.mobilisation", BW_FRACTION, PRICES(mobilisation), "", BW_FROM(0, 4), "0.3", SAME,
     "the cost of bringing plant to a repair, as a part of the armour's"},
    {"costs.mobilisation_fixed", BW_NUMBER, AT(costs.mobilisation), "", MONEY, "0", SAME,
     "a sum for plant, paid once for each storm that calls for a repair anywhere"},
    TABLE("costs.options", AT(costs.options), option_table, BW_OPTIONAL | SAME,
          "your own priced designs, in the default section's place"),
    {"costs.downtime.per_day", BW_NUMBER, AT(costs.downtime_per_day), "", MONEY, "0", SAME,
     "the cost of a day without the harbour"},
    {"costs.downtime.days", BW_NUMBER, AT(costs.downtime_days), "days", BW_FROM(0, 36500), "90",
     SAME, "the downtime from major damage or a failure"},
    {"costs.failure", BW_NUMBER, AT(costs.failure), "", MONEY, "0", SAME,
     "a further loss at each failure"},
    {"costs.decommission_fraction", BW_FRACTION, AT(costs.decommission_fraction), "", BW_FROM(0, 4),
     "0", SAME, "the cost of removal, as a part of the construction cost"},

    CHOICE("economy.formulation", AT(economy.formulation), formulations, "repair", 0,
           "what follows a failure"),
    {"economy.interest_rate", BW_FRACTION, AT(economy.interest_rate), "", BW_FROM(-0.05, 0.5), NULL,
     SAME, "the real rate of interest"},
    {"economy.service_life", BW_INTEGER, AT(economy.service_life), "years",
     BW_FROM(1, BW_MOST_YEARS), NULL, 0, "the service life"},
    {"economy.benefit", BW_NUMBER, AT(economy.benefit), "", MONEY, "0", SAME,
     "the yearly benefit of the breakwater"},

    CHOICE("design.variable", AT(design.variable), variables, "return_period", SAME,
           "what the range and the candidates measure"),
    {"design.range", BW_LIST, AT(design.range), "years or t", BW_ABOVE(0, 1e9), NULL,
     BW_OPTIONAL | SAME, "the least and the greatest design to search"},
    {"design.candidates", BW_LIST, AT(design.candidates), "years or t", BW_ABOVE(0, 1e9), NULL,
     BW_OPTIONAL | SAME,
     "designs to list beside the optimum, by the armour or the caisson that the curve follows"},
    {"design.max_annual_failure", BW_FRACTION, AT(design.max_annual_failure), "",
     BW_ABOVE(0, 0.999), NULL, BW_OPTIONAL | SAME,
     "a limit on the largest failure probability of any year"},
    {"design.max_lifetime_failure", BW_FRACTION, AT(design.max_lifetime_failure), "",
     BW_ABOVE(0, 0.999), NULL, BW_OPTIONAL | SAME,
     "a limit on the probability of a failure in the service life"},
    {"design.front_slope", BW_LIST, AT(design.front_slope), "", BW_FROM(1, 20), NULL,
     BW_OPTIONAL | SAME, "the steepest and the flattest front slope to search"},
    {"design.crest_level", BW_LIST, AT(design.crest_level), "m", BW_FROM(0, 100), NULL,
     BW_OPTIONAL | SAME, "the lowest and the highest crest to search"},
    {"design.unit_sizes", BW_INTEGER, AT(design.unit_sizes), "", BW_FROM(1, 1000), NULL,
     BW_OPTIONAL | SAME, "the most different armour sizes along the breakwater"},
    {"design.max_evaluations", BW_INTEGER, AT(design.max_evaluations), "", BW_FROM(1, 1e5), "500",
     SAME, "the budget of each search"},
    CHOICE("design.code.method", AT(design.code.method), bw_code_name, NULL, BW_OPTIONAL | SAME,
           "the partial factors by which one more candidate is sized"),
    {"design.code.failure_probability", BW_FRACTION, AT(design.code.failure_probability), "",
     BW_FROM(1e-6, 0.99), NULL, BW_OPTIONAL | SAME,
     "the probability of that candidate's damage that is accepted in the service life"},
    {"design.code.damage", BW_FRACTION, AT(design.code.damage), "", BW_ABOVE(0, 1000), NULL,
     BW_OPTIONAL | SAME, "the damage that it is sized for; by default the ULS limit"},
    {"design.code.wave_cov", BW_FRACTION, AT(design.code.wave_cov), "", BW_FROM(0, 0.5), NULL,
     BW_OPTIONAL | SAME,
     "the variation of the errors in the wave data: 0.05 from a buoy, 0.2 from fetch diagrams"},
    {"design.code.sample_size", BW_NUMBER, AT(design.code.sample_size), "storms", BW_FROM(3, 1e9),
     NULL, BW_OPTIONAL | SAME,
     "the storms behind the fit, for pianc-formula; by default those of site.waves"},

    {"risk.damage", BW_NUMBER, ARMOUR(stated.watched), "", BW_ABOVE(0, 1000), NULL, BW_OPTIONAL,
     "the damage whose chance is given year by year; by default the SLS limit, or 0.3 m slid"},
    {"risk.lives", BW_INTEGER, AT(risk_lives), "", BW_FROM(100, 1e7), "10000", SAME,
     "the lives behind the percentiles of the cost"},
};

const bw_keys bw_case_keys = BW_KEYS(keys);

bool bw_is_under(const char *path, const char *group) {
    const size_t length = strlen(group);
    return strncasecmp(path, group, length) == 0 && (!path[length] || path[length] == '.');
}

static bool is_under_any(const char *path, const char *const *groups) {
    while (*groups && !bw_is_under(path, *groups))
        groups++;
    return *groups != NULL;
}

bool bw_is_part_key(const char *path) {
    bool found = false;
    for (int kind = 0; kind < BW_PART_KINDS; kind++)
        found |= bw_is_under(path, bw_part_keys[kind]);
    return found;
}

bool bw_is_mound_key(const char *path) {
    static const char *const groups[] = {"armour",
                                         "damage",
                                         "rear",
                                         "crown_wall",
                                         "section.crest_width",
                                         "section.filter1_ratio",
                                         "section.filter2_ratio",
                                         "section.front_depth",
                                         "section.rear_depth",
                                         "overtopping.roughness",
                                         "overtopping.crest_width",
                                         "transmission.crest_width",
                                         "transmission.impermeable",
                                         "design.range",
                                         NULL};
    return is_under_any(path, groups);
}

bool bw_is_shared_key(const char *path) {
    static const char *const own[] = {"maintenance.action", "maintenance.warning", "design.range",
                                      NULL};
    static const char *const groups[] = {"format",
                                         "currency",
                                         "reaches",
                                         "site.climate",
                                         "site.waves",
                                         "site.wave_factor",
                                         "site.period",
                                         "site.peak_period_ratio",
                                         "site.waves_per_storm",
                                         "site.everyday",
                                         "site.sea_level_rise",
                                         "site.sea_level",
                                         "site.start_year",
                                         "existing.survived",
                                         "upgrades",
                                         "studies",
                                         "site.wave_trend",
                                         "maintenance",
                                         "overtopping.days",
                                         "costs.downtime",
                                         "costs.failure",
                                         "costs.mobilisation_fixed",
                                         "costs.options",
                                         "costs.decommission_fraction",
                                         "costs.carbon.price",
                                         "economy",
                                         "design",
                                         "risk.lives",
                                         NULL};
    return is_under_any(path, groups) && !is_under_any(path, own);
}
