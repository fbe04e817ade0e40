/* Which columns hold the period, direction, water level and position, and of what kind each is.
 * They are told and ranked by name. */
#include "fit/record/layout.h"

/* The most wanted first. Tm01/Tm02 is that of a JONSWAP spectrum with gamma 3.3; Tm-1,0 is Tp/1.1
 * and T1/3 is Tp/1.05, as in the formulae. */
static const struct {
    const char *option, *name, *terms;
    double to_mean;
} periods[] = {
    {"tm02", "Tm02",
     "tz|tm02|tm0 2|tm 02|tm2|t02|t0 2|vtm02|vtza|vtzm02|mp2|apd|zero*|*crossing|second "
     "frequency|second moment",
     1},
    {"tm01", "Tm01", "tm01|tm0 1|tm 01|tm1|t01|t0 1|vtm01|mp1|wave ta|first frequency|first moment",
     1 / 1.073},
    {"tm-10", "Tm-1,0",
     "tm 1 0|tm 10|tm10|tmm10|tmm1|t0m1|vtm10|te|mwp|energy period|inverse frequency",
     1.1 / BW_PEAK_OVER_MEAN},
    {"ts", "T1/3", "ts|t13|t1 3|t 1 3|th13|th1 3|th13d|tsig|vavt|significant*|*有義*",
     1.05 / BW_PEAK_OVER_MEAN},
    {"tp", "Tp",
     "tp|tp1|tps|tpeak|vtpk|pp1d|dpd|pwp|peak*|piek*|pic|pico|picco|dominant|density maximum",
     1 / BW_PEAK_OVER_MEAN},
};

enum { TM02 = 0, TP = BW_COUNT(periods) - 1 };

#define NOT_OF_THE_SEA                                                                             \
    "*flag*|*qc|qual*|std|stdev|sd|deviation|error|uncertainty|*spread*|spr|width|current*|"       \
    "stokes|return|sampl*|averaging|pressure|*temp|temper*|depth|heading|ship|compass|"            \
    "velocity|curdir|sea water direction|ice|forecast period|dewp|vis|ptdy"
#define PART_OF_THE_SEA                                                                            \
    "wind*|*swell*|sw|sw1|sw2|sw3|ww|wwp|wwd|swp|swd|partition*|*deining*|dunung|vent|"            \
    "viento|vento|gust*|infragravity|ig"
#define PERIOD "*period*|perioden|период*|*周期*|*주기*"
#define MEAN_PERIOD "tm|tmean|tmed|tavg*|tav|tgem"
#define PERIOD_SYMBOLS                                                                             \
    MEAN_PERIOD                                                                                    \
    "|tz|tm0*|tm1|tm2|tm10|tmm1*|t01|t02|t0m1|te|ts|t13|t1 3|th13*|th1 "                           \
    "3|tsig|tp|tp1|tps|tpeak|vtm*|vtpk|vtza|vavt|mp1|mp2|mwp|pp1d|apd|dpd|pwp|wave ta|t s"
#define WIND "wind|winds|winddir*|vent|viento|vento"
#define WIND_SPEED "wspd|ws|wsp|gst|gust*|u10|v10|uwnd|wind sp*|windsp*|wind vel*"
#define PEAK_DIRECTION                                                                             \
    "dirp|dirtp|dirpic*|pdir|pkdir|peakdir*|pwd|dp|dpeak|vped|thetap|thp|th1p|wpdi"
#define MEAN_DIRECTION                                                                             \
    "dirm|dirmean|dirmoy|mdir|meandir*|mwd|mwdir|dm|dmean|vmdr|th0|thetam|thm|th1m|sswmd"
#define DIRECTION                                                                                  \
    PEAK_DIRECTION                                                                                 \
    "|" MEAN_DIRECTION                                                                             \
    "|dir|wd|wdir|wvdir|wavdir|vdir|*wavedir*|*direction*|thq|theta*|dmd|*richtung|*richting|"     \
    "*riktning|*retning|direccion|direcao|direzione|kierunek|"                                     \
    "направлени*|*波向*|*浪向*|*파향*"
#define SURGE "*surge*|residual*|residuo|non tidal|nontidal|setup|opzet|*stau|surcote|*偏差*"
#define LEVEL                                                                                      \
    "water level|waterlevel|sea level|sealevel|still "                                             \
    "water*|wl|swl|twl|wlv|wlev|slev|ssh|zos|zeta|surface height|surface "                         \
    "elevation|waterstand|wasserstand|pegel|niveau|nivel|livello|уровень|*潮位*|*水位*|*조위*"
#define TIDE "tide|tides|tidal|getij|maree|marea|mare"

const char *bw_period_kind_name(size_t index) {
    return index < BW_COUNT(periods) ? periods[index].option : NULL;
}

const char *bw_direction_kind_name(size_t index) {
    return index == 0 ? "from" : index == 1 ? "to" : index == 2 ? "cartesian" : NULL;
}

const char *bw_level_kind_name(size_t index) {
    return index == 0 ? "total" : index == 1 ? "surge" : NULL;
}

/* "Degrees from north", "relative to north" and "0 to 360" say nothing of it. */
const char *bw_direction_stated_in(const bw_phrase *words) {
    const size_t length = strlen(words->text);
    const bool ends_in_to = length > 4 && strcmp(words->text + length - 4, " to ") == 0;
    if (bw_mentions(words,
                    "coming|come from|comes from|from which|from direction|from dir|vmdr|vped"))
        return "from";
    if (bw_mentions(words, "nautical|meteorological")) /* some mean only "clockwise from north" */
        return bw_mentions(words, "toward*|going|oceanographic|to which") ? NULL : "from";
    if (bw_mentions(words, "cartesian"))
        return "cartesian";
    if (bw_mentions(words, "anticlockwise|anti clockwise|counterclockwise|counter clockwise|ccw"))
        return bw_mentions(words, "from north|from true north") ? NULL : "cartesian";
    if (bw_mentions(
            words,
            "toward*|going|travel*|propagat*|oceanographic|to which|to direction|to dir|to deg*") ||
        ((ends_in_to || bw_mentions(words, "direction to|dir to")) &&
         !bw_mentions(words, "to north|to true")))
        return "to";
    const bool origin =
        bw_mentions(words, "from north|from true|from n|from the|from magnetic|from 0");
    return bw_mentions(words, "direction from|dir from|from deg*|mwd from") && !origin ? "from"
                                                                                       : NULL;
}

/* WAVEWATCH III gives its peak as a frequency. Others call a period so, and the unit tells. */
static bool is_peak_frequency(const bw_phrase *words, const char *unit) {
    const bw_phrase per = bw_words(unit);
    return bw_mentions(words, "fp|peak frequency") && bw_mentions(&per, "hz|hertz|s 1|1 s");
}

/* xarray takes a period for a span of time, and may write it back in a finer unit. */
static double seconds_in(const char *unit) {
    const bw_phrase words = bw_words(unit);
    return pow(1e-3, 1 + bw_term_in(&words, "millisec*|microsec*|nanosec*"));
}

/* Past TP if the words do not say. */
static int period_kind_in(const bw_phrase *words) {
    int kind = 0;
    while (kind <= TP && !bw_mentions(words, periods[kind].terms))
        kind++;
    return kind;
}

static bw_covariate describe_period(const bw_phrase *words, bw_candidate candidate, int given,
                                    bw_covariate_source *s) {
    const bw_phrase standard = bw_words(candidate.standard_name ? candidate.standard_name : "");
    s->unit = seconds_in(candidate.unit);
    s->frequency = is_peak_frequency(words, candidate.unit);
    int kind = s->frequency ? TP : period_kind_in(&standard);
    kind = kind <= TP ? kind : period_kind_in(words);
    const bool is_mean =
        bw_mentions(words, MEAN_PERIOD "|mean|average|mittlere|gemiddelde|moyenne|medio|*平均*");
    s->stated = kind <= TP || bw_mentions(words, "tm");
    s->rank = kind <= TP ? 20 - 2 * kind - s->frequency : is_mean ? 19 : 1;
    kind = kind <= TP ? kind : TM02;
    if (given >= 0) {
        s->rank += !s->stated ? 20 : kind == given ? 40 : 0;
        s->overruled = s->stated && kind != given;
        s->stated = true;
        kind = given;
    }
    s->meaning = periods[kind].name;
    s->to_mean = periods[kind].to_mean;
    return kind == TP ? BW_OBS_PEAK_PERIOD : BW_OBS_PERIOD;
}

static bw_covariate describe_direction(const bw_phrase *words, int given, bw_covariate_source *s) {
    const char *own = bw_direction_stated_in(words);
    s->meaning = given >= 0 ? bw_direction_kind_name((size_t)given) : own ? own : "from";
    s->stated = given >= 0 || own;
    s->overruled = own && strcmp(own, s->meaning) != 0;
    s->rank =
        10 + 2 * bw_mentions(words, "*wave*|mwd|vmdr") +
        3 * bw_mentions(words, MEAN_DIRECTION "|mean|average|moy*|medi*|mittlere|gemiddelde") -
        6 * bw_mentions(words,
                        PEAK_DIRECTION "|peak*|pk|p|tp|pic|pico|picco|piek*|dominant|maximum|flux");
    s->unit = bw_mentions(words, "rad|radian*") ? 1 / BW_DEGREE
              : bw_mentions(words, "deg*")      ? 1
                                                : 0;
    return BW_OBS_DIRECTION;
}

static bw_covariate describe_level(const bw_record_options *options, const bw_phrase *words,
                                   const char *unit_words, bw_covariate_source *s) {
    const bw_length_unit *unit = options->level_unit >= 0
                                     ? bw_length_unit_at((size_t)options->level_unit)
                                     : bw_unit_in_name(unit_words);
    const bool named_surge =
        bw_mentions(words, SURGE) && !bw_mentions(words, "total|tide surge|tide and surge");
    const bool surge = options->level_kind >= 0 ? options->level_kind == 1 : named_surge;
    s->unit = unit ? 1 / unit->per_metre : 0;
    s->meaning = bw_level_kind_name(surge);
    s->stated = true;
    s->predicted = !surge && options->level_kind < 0 &&
                   bw_mentions(words, "predict*|astronom*|harmonic|tidal sea surface height");
    s->rank = s->predicted                                                  ? 1
              : named_surge == surge && bw_mentions(words, SURGE "|" LEVEL) ? BW_SURE_LEVEL_RANK
                                                                            : 5;
    return surge ? BW_OBS_SURGE : BW_OBS_LEVEL;
}

/* BW_OBS_PERIOD stands for any period here, and BW_OBS_LEVEL for a surge too. */
static bw_covariate covariate_named(const bw_phrase *name, const bw_phrase *words,
                                    const char *unit) {
    const bool wind_sea = /* as in Tp_sea, beside Tp_swell */
        bw_mentions(name, "sea") && !bw_mentions(words, "total|sea state|sea wave*") &&
        !bw_mentions(name, "sea surface");
    const bool part = (wind_sea || bw_mentions(words, PART_OF_THE_SEA)) &&
                      !bw_mentions(words, "and swell|combined");
    if (bw_mentions(words, NOT_OF_THE_SEA))
        return BW_OBS_UNKNOWN;
    if (bw_mentions(name, "lat|latitud*|breite|breedtegraad|широта|*緯度*|*纬度*"))
        return BW_OBS_LATITUDE;
    if (bw_mentions(name, "lon|lng|longitud*|lengtegraad|долгота|*経度*|*经度*") ||
        bw_term_for(name, "long|long deg*|long e") >= 0)
        return BW_OBS_LONGITUDE;
    if (bw_mentions(words, DIRECTION))
        return part ? BW_OBS_UNKNOWN : BW_OBS_DIRECTION;
    if (bw_mentions(words, PERIOD) || bw_mentions(name, PERIOD_SYMBOLS) ||
        is_peak_frequency(words, unit))
        return part || bw_mentions(words, "tmax|thmax|vtmx|vtzm|max|maximum wave|maximum "
                                          "period|highest|individual|tenth|precipitation")
                   ? BW_OBS_UNKNOWN
                   : BW_OBS_PERIOD;
    return bw_mentions(words, SURGE "|" LEVEL "|" TIDE) && !bw_mentions(words, "*wave*|range|speed")
               ? BW_OBS_LEVEL
               : BW_OBS_UNKNOWN;
}

static const char *column_chosen_for(const bw_record_options *options, bw_covariate covariate) {
    return covariate <= BW_OBS_PEAK_PERIOD ? options->period_column
           : covariate == BW_OBS_DIRECTION ? options->direction_column
           : covariate <= BW_OBS_LEVEL     ? options->level_column
                                           : NULL;
}

/* What a column of no known name, or of a part of the sea, could hold, by its unit or a hint. */
static unsigned what_it_may_hold(bw_candidate candidate, const bw_phrase *words) {
    const bw_role role = bw_heading_of(candidate.name).role;
    const bool wind = bw_mentions(words, WIND) && !bw_mentions(words, "wind sea|wind wave*");
    if (wind || bw_mentions(words, NOT_OF_THE_SEA "|" WIND_SPEED "|sst|deg c|degc") ||
        role > BW_OTHER_QUANTITY_COLUMN)
        return 0;
    if (bw_mentions(words, DIRECTION "|*dir*|deg*|rad|radians|angle|bearing|azimuth") ||
        strstr(candidate.unit, "°"))
        return 1U << BW_OBS_DIRECTION;
    if (bw_mentions(words, PERIOD "|per|s|sec|seconds") && !bw_mentions(words, "m s|cm s"))
        return 1U << BW_OBS_PERIOD;
    if (bw_mentions(words, LEVEL "|" SURGE "|level|elev*|eta|stage|gauge|msl") ||
        (role == BW_UNKNOWN_COLUMN && bw_unit_in_name(candidate.unit)))
        return 1U << BW_OBS_LEVEL;
    return role == BW_UNKNOWN_COLUMN && !candidate.empty && !strpbrk(candidate.name, "([")
               ? 1U << BW_OBS_PERIOD | 1U << BW_OBS_DIRECTION
               : 0;
}

/* Those that are not read leave room for those that are. */
static void add_column(bw_side_columns *list, bw_side_column column) {
    column.flag = -1;
    if (list->count < BW_MOST_SIDE_COLUMNS / (column.holds == BW_OBS_UNKNOWN ? 2 : 1))
        list->items[list->count++] = column;
}

static bw_covariate covariate_chosen(const bw_record_options *options, bw_candidate candidate) {
    static const bw_covariate choosable[] = {BW_OBS_LEVEL, BW_OBS_DIRECTION, BW_OBS_PERIOD};
    for (size_t i = 0; i < BW_COUNT(choosable); i++) {
        const char *chosen = column_chosen_for(options, choosable[i]);
        double number = 0;
        if (chosen && (bw_parse_number(chosen, &number) ? number == candidate.column + 1
                                                        : bw_goes_by(candidate.name, chosen)))
            return choosable[i];
    }
    return BW_OBS_UNKNOWN;
}

void bw_consider_covariate(const bw_record_options *options, bw_candidate candidate,
                           bw_side_columns *list) {
    const bw_phrase name = bw_words(candidate.name);
    const bw_phrase words = bw_words(candidate.words);
    const bw_covariate named = covariate_named(&name, &words, candidate.unit);
    const bw_side_column plain = {{.name = candidate.name, .column = candidate.column}};
    bw_side_column c = plain;
    list->has_wind |= bw_mentions(&words, WIND_SPEED);
    list->has_wind_direction |= bw_mentions(&words, WIND) && bw_mentions(&words, "*dir*");
    c.holds = covariate_chosen(options, candidate);
    if (c.holds == BW_OBS_UNKNOWN && !column_chosen_for(options, named)) {
        c.holds = named;
        c.may_be_wind = named == BW_OBS_DIRECTION && bw_mentions(&name, "wd|wdir") &&
                        !bw_mentions(&words, "*wave*");
    }
    if (c.holds == BW_OBS_PERIOD)
        c.holds = describe_period(&words, candidate, options->period_kind, &c.source);
    else if (c.holds == BW_OBS_DIRECTION)
        c.holds = describe_direction(&words, options->directions, &c.source);
    else if (c.holds == BW_OBS_LEVEL)
        c.holds = describe_level(options, &words, candidate.unit, &c.source);
    else if (c.holds == BW_OBS_UNKNOWN && named == BW_OBS_UNKNOWN)
        c.may_hold = what_it_may_hold(candidate, &words);
    const bool level = c.holds == BW_OBS_SURGE || c.holds == BW_OBS_LEVEL;
    c.last_resort = c.source.overruled || (level && c.source.rank < BW_SURE_LEVEL_RANK);
    if (c.holds != BW_OBS_UNKNOWN || c.may_hold)
        add_column(list, c);
    bw_side_column peak = plain;
    peak.for_ratio = peak.last_resort = true;
    peak.holds = describe_period(&words, candidate, -1, &peak.source);
    if (named == BW_OBS_PERIOD && peak.holds == BW_OBS_PEAK_PERIOD && c.holds != peak.holds)
        add_column(list, peak);
}

void bw_consider_height(bw_candidate candidate, int rank, double unit, bw_side_columns *list) {
    add_column(list,
               (bw_side_column){
                   {.name = candidate.name, .unit = unit, .column = candidate.column, .rank = rank},
                   BW_OBS_HEIGHT});
}

/* WDIR is the wind's for NDBC, whose height is WVHT, and the waves' for others. */
void bw_settle_columns(const char *height, bw_side_columns *list) {
    const bw_phrase name = bw_words(height);
    bool wind = (list->has_wind || bw_mentions(&name, "wvht")) && !list->has_wind_direction;
    for (const bw_side_column *c = list->items; c < list->items + list->count; c++)
        wind |= c->holds == BW_OBS_DIRECTION && !c->may_be_wind;
    for (bw_side_column *c = list->items; wind && c < list->items + list->count; c++)
        if (c->may_be_wind) {
            c->holds = BW_OBS_UNKNOWN;
            c->may_hold = bw_mentions(&name, "wvht") ? 0 : 1U << BW_OBS_DIRECTION;
        }
}
