#include "optimise/case.h"

#include <string.h>

#include "structure/levels.h"

#define ROUNDING 1e-9

bool bw_same_armour(const bw_case *c, size_t p, size_t other) {
    const bw_part *a = &c->model.breakwater.parts[p];
    const bw_part *b = &c->model.breakwater.parts[other];
    return a->density == b->density && a->unit == b->unit &&
           c->sizing[p].graded == c->sizing[other].graded &&
           strcmp(bw_formula_of(a)->units, bw_formula_of(b)->units) == 0;
}

const char *bw_part_name(bw_arena *arena, const bw_case *c, size_t p) {
    const bw_part *part = &c->model.breakwater.parts[p];
    const char *words = bw_part_words[part->kind];
    return c->has_reaches
               ? bw_format(arena, "%s of %s", words,
                           bw_printable(arena, c->model.breakwater.reaches[part->reach].name))
               : words;
}

size_t bw_graded_sizes(const bw_case *c, size_t p, double *sizes, size_t room) {
    const bw_sizing *sizing = &c->sizing[p];
    const bw_grading *gradings = sizing->gradings.rows;
    size_t count = 0;
    for (size_t i = 0; i < sizing->gradings.count && count < room; i++) {
        sizes[count] = bw_size_of(&c->model.breakwater.parts[p], gradings[i].mass);
        count += sizes[count] >= sizing->least * (1 - ROUNDING) &&
                 sizes[count] <= sizing->most * (1 + ROUNDING);
    }
    return count;
}

bool bw_can_be_bought(const bw_case *c, size_t p, double size) {
    const double near = 1.001;
    const bw_sizing *sizing = &c->sizing[p];
    const double measure = bw_measure_of(&c->model.breakwater.parts[p], size);
    const bw_grading *grading = bw_grading_for(sizing->gradings, measure / near);
    return !(measure > sizing->max_mass * near) &&
           !(bw_breaks(&c->model.breakwater.parts[p]) && measure > BW_HEAVIEST_BREAKABLE * near) &&
           (!sizing->graded || (grading && grading->mass <= measure * near));
}

double bw_least_allowed(const bw_case *c, size_t p) {
    return c->sizing[p].licensed ? bw_usual_size(c, p) : 0;
}

double bw_most_allowed(const bw_case *c, size_t p) {
    const bw_sizing *sizing = &c->sizing[p];
    const bw_grading *gradings = sizing->gradings.rows;
    double heaviest = sizing->graded ? NAN : sizing->max_mass;
    for (size_t i = 0; sizing->graded && i < sizing->gradings.count; i++)
        heaviest = gradings[i].mass <= sizing->max_mass ? gradings[i].mass : heaviest;
    return bw_breaks(&c->model.breakwater.parts[p]) ? fmin(heaviest, BW_HEAVIEST_BREAKABLE)
                                                    : heaviest;
}

static double size_for(const bw_case *c, size_t p, bool by_period, double value) {
    const bw_part *part = &c->model.breakwater.parts[p];
    return by_period ? bw_size_for_period(&c->model.breakwater.reaches[part->reach], part, value)
                     : bw_size_of(part, value);
}

static bw_range_fit keep_to_gradings(bw_case *c, size_t p) {
    bw_sizing *sizing = &c->sizing[p];
    const bw_part *part = &c->model.breakwater.parts[p];
    double sizes[BW_MOST_GRADINGS];
    const size_t count = bw_graded_sizes(c, p, sizes, BW_COUNT(sizes));
    const bw_grading *next = bw_grading_for(sizing->gradings, bw_measure_of(part, sizing->least));
    /* Only what cannot be had is wished for; a range that ends between two gradings just ends. */
    const bool held = sizing->wished > sizing->most;
    sizing->least = count ? sizes[0] : next ? bw_size_of(part, next->mass) : sizing->least;
    sizing->most = count ? sizes[count - 1] : sizing->least;
    sizing->wished = held ? sizing->wished : sizing->most;
    return count ? BW_RANGE_FITS : BW_NO_GRADING;
}

bw_range_fit bw_fit_range(bw_case *c, size_t p) {
    bw_sizing *sizing = &c->sizing[p];
    if (sizing->stated || isnan(sizing->range.lower))
        return BW_RANGE_FITS;
    const double low = size_for(c, p, sizing->by_period, sizing->range.lower);
    const double high = size_for(c, p, sizing->by_period, sizing->range.upper);
    const double heaviest = bw_size_of(&c->model.breakwater.parts[p], bw_most_allowed(c, p));
    const double lightest = bw_least_allowed(c, p);
    sizing->least = sizing->most = sizing->wished = NAN;
    if (isnan(low + high))
        return BW_RANGE_FITS; /* the check of the range's ends refuses it */
    sizing->least = fmax(fmin(low, heaviest), lightest);
    sizing->most = fmax(fmin(high, heaviest), lightest);
    sizing->wished = fmax(high, lightest);
    if (sizing->graded && keep_to_gradings(c, p) == BW_NO_GRADING)
        return BW_NO_GRADING;
    return heaviest < low    ? BW_RANGE_TOO_HEAVY
           : lightest > high ? BW_RANGE_TOO_LIGHT
                             : BW_RANGE_FITS;
}

/* ---- The line ---- */

/* Brings the leading part's size into the span of the table of closures. */
static double closure_unit(const bw_case *c) {
    return bw_has_width(bw_lead_of(c)) ? 20 : 1;
}

static void tabulate_closures(bw_case *c, bw_arena *arena) {
    const bw_breakwater *b = &c->model.breakwater;
    bw_scaled_size armour[BW_MOST_REACHES];
    /* Where the line has one design, every size is read off the table in the same way. */
    const bool single = !bw_is_free(&c->sizing[c->lead]) && !c->design.candidates.count;
    for (size_t r = 0; r < b->reach_count; r++) {
        const size_t p = b->reaches[r].first_part;
        const bw_sizing *own = &c->sizing[p];
        const double ratio = closure_unit(c) * own->size / c->sizing[c->lead].size;
        armour[r] = p == c->lead || single ? (bw_scaled_size){ratio, 0, INFINITY}
                    : own->follows         ? (bw_scaled_size){ratio, own->least, own->most}
                                           : (bw_scaled_size){1, own->size, own->size};
    }
    c->closures = bw_tabulate_closures(b, armour, arena);
}

void bw_copy_sizing(bw_case *c, bw_arena *arena) {
    bw_sizing *own = BW_NEW(arena, bw_sizing, c->model.breakwater.part_count);
    if (own)
        c->sizing = memcpy(own, c->sizing, c->model.breakwater.part_count * sizeof *own);
}

/* How freely a size can move: not at all, by gradings, one way, or both ways by any amount. */
enum { FIXED, GRADED, ON_BOUND, INSIDE };

static int freedom_of(const bw_sizing *sizing) {
    if (!bw_is_free(sizing))
        return FIXED;
    const bool inside = sizing->size > sizing->least * (1 + ROUNDING) &&
                        sizing->size < sizing->most * (1 - ROUNDING);
    return sizing->graded ? GRADED : inside ? INSIDE : ON_BOUND;
}

/* What a part costs to build, which its repairs go with. */
static double stake_of(const bw_case *c, size_t p, const double *sizes) {
    const bw_breakwater *b = &c->model.breakwater;
    const bw_reach *reach = &b->reaches[b->parts[p].reach];
    const bw_profile profile = bw_profile_in(b, reach, sizes);
    const bw_item item = bw_item_of(&b->parts[p]);
    return profile.area[item] * reach->section.length *
           bw_unit_price(&c->costs.prices[b->parts[p].reach], item, &profile);
}

/* The free part with most at stake leads. But a safety limit is met along the line, so there it
 * must be one of the freest. */
static size_t choose_lead(const bw_case *c, const double *sizes, int freest) {
    const double clearly = 1.05; /* so that chance does not choose between like reaches */
    const int needed = bw_has_safety_limit(c) || freest == FIXED ? freest : GRADED;
    size_t lead = 0;
    double most = -1;
    for (size_t p = 0; c->model.breakwater.part_count > 1 && p < c->model.breakwater.part_count;
         p++)
        if (freedom_of(&c->sizing[p]) >= needed && stake_of(c, p, sizes) > clearly * most) {
            most = stake_of(c, p, sizes);
            lead = p;
        }
    return lead;
}

void bw_draw_line(bw_case *c, const double *sizes, bw_arena *arena) {
    const size_t parts = c->model.breakwater.part_count;
    bw_copy_sizing(c, arena);
    if (arena->failed)
        return;
    int freest = FIXED;
    for (size_t p = 0; p < parts; p++) {
        c->sizing[p].size = sizes[p];
        freest = freedom_of(&c->sizing[p]) > freest ? freedom_of(&c->sizing[p]) : freest;
    }
    c->lead = choose_lead(c, sizes, freest);
    /* A size that would pass a bound stays on it, unless all are on theirs. */
    const bool smooth = freedom_of(&c->sizing[c->lead]) > GRADED;
    for (size_t p = 0; p < parts; p++)
        c->sizing[p].follows = c->sizing[p].same_as == c->sizing[c->lead].same_as ||
                               (smooth && freedom_of(&c->sizing[p]) == freest);
    if (parts > 1 || !c->closures) /* one part has only one line */
        tabulate_closures(c, arena);
}

bw_case bw_with_shape(const bw_case *c, double slope, double crest, bw_arena *arena) {
    bw_case shaped = *c;
    bw_breakwater *b = &shaped.model.breakwater;
    bw_reach *reaches = BW_NEW(arena, bw_reach, b->reach_count);
    bw_part *parts = BW_NEW(arena, bw_part, b->part_count);
    bw_copy_sizing(&shaped, arena);
    if (!reaches || !parts || arena->failed || (isnan(slope) && isnan(crest)))
        return shaped;
    b->reaches = memcpy(reaches, b->reaches, b->reach_count * sizeof *reaches);
    b->parts = memcpy(parts, b->parts, b->part_count * sizeof *parts);
    for (bw_reach *reach = reaches; reach < reaches + b->reach_count; reach++) {
        if (!isnan(slope) && !reach->keeps_slope)
            reach->section.slope[BW_FRONT] = slope;
        if (!isnan(crest) && !reach->keeps_crest)
            reach->section.crest_level = crest;
        bw_settle_reach(b, reach, c->model.maintenance.policy == BW_STATE_BASED);
        bw_fit_range(&shaped, reach->first_part);
    }
    if (shaped.closures)
        tabulate_closures(&shaped, arena);
    return shaped;
}

/* ---- Designs on it ---- */

static double size_at(const bw_case *c, size_t p, double scale) {
    const bw_sizing *own = &c->sizing[p];
    if (own->same_as == c->sizing[c->lead].same_as)
        return scale;
    const double ratio = scale / c->sizing[c->lead].size;
    return own->follows ? fmin(fmax(own->size * ratio, own->least), own->most) : own->size;
}

static bw_choice scaled(const bw_case *c, double measure, double scale) {
    const bw_part *main = bw_armour_of(c);
    bw_choice choice = {measure, scale, size_at(c, bw_main_part(c), scale), NAN, NAN, NAN};
    if (main->kind == BW_ARMOUR_PART)
        choice.mass = main == bw_lead_of(c) ? measure : bw_measure_of(main, choice.size);
    return choice;
}

bw_choice bw_sized(const bw_case *c, double measure) {
    return scaled(c, measure, bw_size_of(bw_lead_of(c), measure));
}

bw_choice bw_choose(const bw_case *c, int variable, double value) {
    const bw_part *armour = bw_armour_of(c);
    const bw_sizing *sizing = &c->sizing[bw_main_part(c)];
    const bool by_period = variable == BWOPT_RETURN_PERIOD;
    const double size = size_for(c, c->lead, by_period, value);
    bw_choice choice = scaled(c, by_period ? bw_measure_of(armour, size) : value, size);
    if (armour->kind == BW_ARMOUR_PART && !isnan(size)) {
        const bw_design_storm storm = bw_design_storm_of(
            bw_lead_reach(c), armour, choice.size, sizing->by_period ? sizing->range.upper : 0);
        choice.return_period = storm.years;
        choice.height = storm.height;
        choice.capped = storm.capped;
    }
    if (by_period) {
        choice.return_period = value;
        choice.height = bw_design_wave(bw_lead_reach(c)->toe, value);
    }
    return choice;
}

bw_choice bw_choose_option(const bw_case *c, size_t index) {
    const bw_option *option = (const bw_option *)c->costs.options.rows + index;
    bw_choice choice = bw_choose(c, BWOPT_MASS, option->mass);
    choice.option = option;
    choice.name = option->name;
    return choice;
}

const double *bw_sizes_of(const bw_case *c, const bw_choice *choice, double *sizes) {
    for (size_t p = 0; p < c->model.breakwater.part_count; p++)
        sizes[p] = size_at(c, p, choice->scale);
    return sizes;
}

bw_profile bw_section_of(const bw_case *c, const bw_choice *choice) {
    double sizes[BW_MOST_PARTS];
    return bw_profile_in(&c->model.breakwater, bw_lead_reach(c), bw_sizes_of(c, choice, sizes));
}

bw_closure bw_closure_in(const bw_case *c, const bw_choice *choice, bw_cause cause) {
    return bw_closure_of(c->closures, choice->scale / closure_unit(c), cause);
}

bw_amounts bw_amounts_for(const bw_case *c, const double *sizes) {
    const bw_breakwater *b = &c->model.breakwater;
    bw_amounts amounts;
    amounts.reaches = b->reach_count;
    amounts.closure = (bw_closure){c->closures ? c->economy.service_life : 0};
    for (size_t r = 0; r < b->reach_count; r++) {
        bw_bill_reach(b, r, &c->costs.prices[r], sizes, &amounts.money[r], &amounts.carbon[r]);
        amounts.money[r].sunk = amounts.carbon[r].sunk = c->exists;
    }
    return amounts;
}

bw_amounts bw_amounts_of(const bw_case *c, const bw_choice *choice) {
    const bw_option *option = choice->option;
    double sizes[BW_MOST_PARTS];
    bw_amounts amounts = bw_amounts_for(c, bw_sizes_of(c, choice, sizes));
    amounts.closure = bw_closure_in(c, choice, BW_BY_EITHER);
    if (option) {
        amounts.money[0] = (bw_bill){option->construction,
                                     option->repair[BW_ULS],
                                     {{option->repair[BW_SLS], option->repair[BW_RLS]}},
                                     c->exists};
        amounts.carbon[0] = (bw_bill){0};
    }
    return amounts;
}

double bw_sunk_cost(const bw_case *c, const bw_choice *choice) {
    if (!c->exists)
        return 0;
    const bw_amounts amounts = bw_amounts_of(c, choice);
    double sum = 0;
    for (size_t r = 0; r < amounts.reaches; r++)
        sum += amounts.money[r].construction;
    return sum;
}

const char *bw_reach_fault(const bw_case *c, size_t r, const double *sizes) {
    const bw_profile profile =
        bw_profile_in(&c->model.breakwater, &c->model.breakwater.reaches[r], sizes);
    if (profile.inset[BW_FILTER1] >= profile.crest - profile.bed)
        return "the armour layer is thicker than the breakwater is high";
    if (profile.wall_width > 0 && profile.wall_base <= profile.bed)
        return "the crown wall reaches below the sea bed; lower crown_wall.height";
    for (int item = 0; item < BW_ITEMS; item++)
        if (profile.area[item] < -1e-9)
            return "the layers do not fit under the crest; widen section.crest_width";
    return NULL;
}

const char *bw_section_fault(const bw_case *c, const bw_choice *choice) {
    double sizes[BW_MOST_PARTS];
    const char *fault = NULL;
    bw_sizes_of(c, choice, sizes);
    for (size_t r = 0; !fault && r < c->model.breakwater.reach_count; r++)
        fault = bw_reach_fault(c, r, sizes);
    return fault;
}

double bw_usual_size(const bw_case *c, size_t p) {
    const bw_part *part = &c->model.breakwater.parts[p];
    const bw_reach *reach = &c->model.breakwater.reaches[part->reach];
    return part->kind == BW_CAISSON_PART ? bw_usual_width(reach, part)
                                         : bw_licensors_size(reach, part);
}
