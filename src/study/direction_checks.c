/* The tables that say where waves come from: the storms' sectors and the everyday sea states. Each
 * row is checked, and gets its refraction and its angle to the section. */
#include "study/case_checks.h"

#define SHARE_ROUNDING 0.0101
#define SIX_DIGIT_ROUNDING 1e-5 /* of the shares that bwopt fit writes */

/* How many rows have the number at `offset`. */
static size_t count_given(bw_table table, size_t size, size_t offset) {
    size_t count = 0;
    for (size_t i = 0; i < table.count; i++)
        count += isnan(*(const double *)((const char *)table.rows + i * size + offset)) ? 0 : 1;
    return count;
}

#define IN_SECTORS(site, field)                                                                    \
    count_given((site)->sectors, sizeof(bw_sector), offsetof(bw_sector, field))
#define IN_CLASSES(site, field)                                                                    \
    count_given((site)->everyday, sizeof(bw_sea_class), offsetof(bw_sea_class, field))

static void all_or_none(const bw_reader *reader, const char *path, const char *columns,
                        size_t given, size_t all) {
    if (given && given != all)
        BW_REFUSE(reader, path, "must have %s in every row, or in none", columns);
}

/* Of two rows that are as near, the more exposed. */
static double nearest_refraction(bw_table table, double direction) {
    const bw_sector *rows = table.rows;
    double refraction = 1;
    double least = INFINITY;
    for (size_t i = 0; i < table.count; i++) {
        const double angle = bw_angle_between(rows[i].direction, direction);
        if (angle < least || (angle == least && rows[i].refraction > refraction)) {
            least = angle;
            refraction = rows[i].refraction;
        }
    }
    return refraction;
}

static double angle_to(const bw_reach *reach, double direction) {
    const double angle = bw_angle_between(direction, reach->section.facing);
    return isnan(angle) ? 0 : angle;
}

static void check_refraction(const bw_reader *reader, const bw_site *site) {
    const bw_sector *rows = site->refraction.rows;
    if (!site->refraction.count)
        return;
    if (!IN_SECTORS(site, direction))
        BW_REFUSE(reader, "site.refraction",
                  "is by direction, but the storms have none; give site.sectors with directions, "
                  "or fit a record that has them");
    else if (IN_SECTORS(site, refraction))
        BW_REFUSE(reader, "site.refraction",
                  "and site.sectors both give refraction; leave one out");
    for (size_t i = 0; i < site->refraction.count; i++)
        for (size_t j = 0; j < i; j++)
            if (bw_angle_between(rows[i].direction, rows[j].direction) == 0 &&
                rows[i].refraction != rows[j].refraction)
                BW_REFUSE(reader, "site.refraction", "has two factors for %g degrees; keep one",
                          rows[i].direction);
}

static void check_sectors(const bw_reader *reader, const bw_reach *reach) {
    const char *path = "site.sectors";
    const bw_site *site = &reach->site;
    const size_t count = site->sectors.count;
    bw_sector *sectors = site->sectors.rows;
    if (IN_SECTORS(site, share) < count)
        BW_REFUSE(reader, path,
                  "needs a share in every row; refraction alone goes in site.refraction");
    all_or_none(reader, path, "a direction", IN_SECTORS(site, direction), count);
    all_or_none(reader, path, "intercept and slope",
                IN_SECTORS(site, intercept) + IN_SECTORS(site, slope), 2 * count);
    double whole = 0;
    for (size_t i = 0; i < count; i++)
        whole += sectors[i].share;
    for (size_t i = 0; i < count; i++) {
        sectors[i].share /= whole; /* which is 1 up to the user's rounding */
        sectors[i].angle = angle_to(reach, sectors[i].direction);
        if (isnan(sectors[i].refraction))
            sectors[i].refraction = nearest_refraction(site->refraction, sectors[i].direction);
    }
    if (count && fabs(whole - 1) > SHARE_ROUNDING)
        BW_REFUSE(reader, path,
                  "has shares that add up to %g, but must cover all storms; give a sheltered "
                  "sector a refraction of 0",
                  whole);
}

static void check_class(const bw_reader *reader, const bw_sea_class *row) {
    const double rounding = 1e-4; /* m */
    const char *fault = NULL;
    if (isnan(row->lower) != isnan(row->upper))
        fault = "needs both lower and upper, or neither";
    else if (row->height < row->lower - rounding || row->height > row->upper + rounding)
        fault = "must lie between its lower and upper";
    else if (isnan(row->period) && !isnan(row->period_cov))
        fault = "needs a period for its period_cov";
    else if (isnan(row->surge) && !isnan(row->surge_sd))
        fault = "needs a surge for its surge_sd";
    if (fault)
        BW_REFUSE(reader, "site.everyday.states", "has a height of %g m that %s", row->height,
                  fault);
}

static void check_classes(const bw_reader *reader, const bw_reach *reach) {
    const char *path = "site.everyday.states";
    const bw_site *site = &reach->site;
    const size_t count = site->everyday.count;
    const bool directed = IN_CLASSES(site, direction) && IN_SECTORS(site, direction);
    const double most = bw_extreme_refraction(site, 1);
    bw_sea_class *classes = site->everyday.rows;
    all_or_none(reader, path, "a direction", IN_CLASSES(site, direction), count);
    all_or_none(reader, path, "a period", IN_CLASSES(site, period), count);
    all_or_none(reader, path, "a surge", IN_CLASSES(site, surge), count);
    double whole = 0;
    for (size_t i = 0; i < count; i++)
        whole += classes[i].share;
    for (bw_sea_class *row = classes; row < classes + count; row++) {
        check_class(reader, row);
        row->share /= whole;
        row->angle = angle_to(reach, row->direction);
        row->refraction =
            directed ? nearest_refraction(site->refraction.count ? site->refraction : site->sectors,
                                          row->direction)
                     : most;
    }
    if (fabs(whole - 1) > SHARE_ROUNDING)
        BW_REFUSE(reader, path, "has shares that add up to %g, but must cover all time, calms too",
                  whole);
    else if (1 - whole > SIX_DIGIT_ROUNDING) /* the highest seas would fit in such a gap */
        BW_CAUTION(reader, path,
                   "has %.2g days a year left over, which are spread over its states. If its last "
                   "rows were lost, so were the highest seas, and work stops too seldom.",
                   365.25 * (1 - whole));
    if (bw_has_everyday(reach) && !directed && bw_extreme_refraction(site, -1) < most)
        BW_CAUTION(reader, path,
                   "and site.sectors do not both have directions, so every state takes the "
                   "greatest refraction, %g.",
                   most);
}

/* A model's sea level often has no tide in it, and its fit would then hide that of the case. */
static void check_everyday_tide(const bw_reader *reader, const bw_site *site) {
    const double spring_ratio = 1.5; /* the highest tide is well within this of the top level */
    const double margin = 0.2;       /* m */
    double top = -INFINITY;
    for (size_t i = 0; i < site->everyday_tide.count; i++)
        top = fmax(top, site->everyday_tide.values[i]);
    const double high = bw_variable_quantile(&site->tide, bw_exceeded(0.02));
    if (high > spring_ratio * fmax(top, 0) + margin)
        BW_CAUTION(reader, "site.tide",
                   "reaches %.3g m, but everyday seas stand on site.everyday.tide, which reaches "
                   "only %.3g m; set that to null to give them site.tide too.",
                   high, top);
}

static double storms_from_behind(const bw_site *site) {
    double share = 0;
    for (size_t i = 0; i < site->sectors.count; i++) {
        const bw_sector sector = bw_sector_at(site, i);
        share += sector.angle > 90 && sector.refraction > 0 ? sector.share : 0;
    }
    return share;
}

static double states_from_behind(const bw_site *site) {
    const bw_sea_class *classes = site->everyday.rows;
    double share = 0;
    for (size_t i = 0; i < site->everyday.count; i++)
        share += classes[i].angle > 90 && classes[i].refraction > 0 ? classes[i].share : 0;
    return share;
}

static void check_facing(const bw_reader *reader, const bw_reach *reach, bool has_wall) {
    const char *path = "section.facing";
    const bw_site *site = &reach->site;
    if (!IN_SECTORS(site, direction))
        BW_REFUSE(reader, path,
                  "needs the storms' directions, from site.climate or site.sectors; for one angle, "
                  "give overtopping.wave_angle");
    else if (bw_has_everyday(reach) && !IN_CLASSES(site, direction))
        BW_REFUSE(reader, path, "needs a direction for each of site.everyday.states");
    else if (fabs(reach->overtopping.wave_angle) > 0)
        BW_REFUSE(reader, path, "and overtopping.wave_angle both give the angle; leave one out");
    else if (!bw_has_overtopping(reach) && !has_wall)
        BW_IDLE(reader, path,
                "has no effect without overtopping.tolerable or a wall: the formulae for the "
                "armour and "
                "for transmission have no term for the angle.");
    else if (storms_from_behind(site) > 0)
        BW_CAUTION(reader, path,
                   "has %.3g %% of the storms come from behind. They load the armour in full, and "
                   "overtop as at 80 degrees; give a sheltered direction a refraction of 0.",
                   100 * storms_from_behind(site));
    else if (states_from_behind(site) > 0)
        BW_CAUTION(reader, path,
                   "has %.3g %% of the everyday seas come from behind, and they count as if at 80 "
                   "degrees; give a sheltered direction a refraction of 0.",
                   100 * states_from_behind(site));
}

void bw_check_directions(const bw_reader *reader, const bw_reach *reach, bool has_wall) {
    if (bw_is_given(reader, "site.sectors") && !reach->site.sectors.count)
        return; /* the table was refused, and that is the one cause */
    check_refraction(reader, &reach->site);
    check_sectors(reader, reach);
    if (reach->site.everyday.count)
        check_classes(reader, reach);
    if (bw_has_everyday(reach) && reach->site.everyday_tide.count)
        check_everyday_tide(reader, &reach->site);
    if (!isnan(reach->section.facing))
        check_facing(reader, reach, has_wall);
}
