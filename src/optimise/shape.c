/* The search over the shape of the section: its front slope and crest level, on the unit square.
 *
 * A shape's cost is the least total of its own cost curve, and every shape meets the same lives. A
 * grid over the whole square finds the best region, so there is no starting point. Then follows the
 * response surface method (Box and Wilson 1951): a quadratic is fitted to a small factorial design,
 * which moves to its minimum and shrinks. Refitting it to each replicate gives the error. */
#include "optimise/shape.h"

#include <gsl/gsl_linalg.h>
#include <gsl/gsl_math.h>

#include "optimise/locate.h"
#include "optimise/sizes.h"
#include "optimise/warnings.h"

enum { SLOPE, CREST, VARIABLES, TERMS = (VARIABLES + 1) * (VARIABLES + 2) / 2, STENCIL = 9 };
enum { NODES = 16, FIRST_LIVES = 1024 };

#define EFFORT_A_SHAPE 4e8 /* ns of one thread, at most */
#define ROUGH_ERROR 0.25   /* of the failure probability, for the grid */
#define REFINEMENT 4       /* times the grid's lives for the response surface */

typedef struct {
    double at[VARIABLES];
    double total, mass;
    double deviation[BW_REPLICATES]; /* of each replicate's estimate from the total */
    double failure_error;            /* relative; 0 where no limit binds */
    bool safe; /* some armour in the range meets the limits, with a standard error to spare */
} shape_cost;

typedef struct {
    const bw_run *run;
    const bw_case *c;
    bw_place place;
    bool free[VARIABLES];
    size_t lives;
    double effort; /* of one life */
    int evaluations;
    shape_cost fallback; /* the cheapest safe shape so far */
} shape_search;

/* The slope is even in its logarithm. Each is NaN where it is not searched. */
static double value_at(const shape_search *s, int variable, double part) {
    const double *range =
        (variable == SLOPE ? s->c->design.front_slope : s->c->design.crest_level).values;
    if (!s->free[variable])
        return NAN;
    return variable == SLOPE ? range[0] * pow(range[1] / range[0], part)
                             : range[0] + part * (range[1] - range[0]);
}

/* By the envelope theorem, the least total moves with the total at a fixed mass, plus the price of
 * the limit times the change in the failure probability. */
static void add_deviations(const bw_assessor *assessor, const bw_location *location,
                           shape_cost *cost) {
    const bw_design *node = location->nearest;
    const bw_tallies *tallies = bw_tallies_of(assessor, &node->choice);
    const size_t years = tallies->engine->layout.years;
    bw_replicate_totals(assessor, &node->choice, cost->deviation);
    for (size_t r = 0; r < BW_REPLICATES; r++) {
        const bw_tally *tally = &tallies->replicate[r];
        double failed = 0;
        for (int year = 0; year < assessor->c->economy.service_life; year++)
            failed += tally->figures[BW_FIRST_FAILURE * years + (size_t)year] / tally->weight;
        cost->deviation[r] -= bw_total(node);
        if (location->limit_price > 0 && !node->lifetime_failure.is_bound)
            cost->deviation[r] +=
                location->limit_price * (failed / node->lifetime_failure.value - 1);
        cost->deviation[r] = tally->weight > 0 ? cost->deviation[r] : 0;
    }
}

/* One vector of masses about `near`; or, if that is NULL, enough of them for the whole range. */
static bw_designs nodes_for(const shape_search *s, const bw_case *c, const shape_cost *near,
                            double slope, bw_arena *arena) {
    const double reach = 1.5;
    const bw_designs ends = bw_curve_of(c, 2, arena);
    bw_designs nodes = {0};
    if (ends.count < 2 || bw_is_discrete(c))
        return ends;
    double low = ends.items[0].choice.measure;
    double high = ends.items[1].choice.measure;
    const bool several = c->model.breakwater.part_count > 1;
    if (near || several) {
        /* The mass falls about as fast as the slope flattens, or somewhat faster. */
        const double guess =
            several
                ? bw_measure_of(bw_lead_of(c), c->sizing[c->lead].size)
                : near->mass *
                      (s->free[SLOPE] ? pow(value_at(s, SLOPE, near->at[SLOPE]) / slope, 1.2) : 1);
        const double middle = fmin(fmax(guess, low * reach), high / reach);
        low = fmax(low, middle / reach);
        high = fmin(high, middle * reach);
    }
    const int count = high < low * (1 + 1e-6) ? 1 : NODES * (int)ceil(log(high / low) / 1.5);
    for (int i = 0; i < count; i++)
        bw_add_design(&nodes, bw_sized(c, low * pow(high / low, i / fmax(count - 1, 1))), arena);
    return nodes;
}

static bwopt_status price_on(shape_search *s, bw_sample *sample, const bw_case *c, bw_designs nodes,
                             shape_cost *cost) {
    bw_assessor assessor;
    bw_location location;
    BW_TRY(bw_assessor_init(&assessor, c, sample, &sample->arena));
    bw_want_all(&assessor, &nodes);
    BW_TRY(bw_sample_extend(sample, s->lives, "Slope and crest"));
    bw_assess_all(&assessor, &nodes);
    BW_TRY(bw_locate(&assessor, &nodes, &location));
    s->effort = bw_effort(&sample->engine, nodes.count);
    /* A shape with no safe armour costs the more, the further it is from having one. */
    cost->total = location.total * (location.feasible ? 1 : 1 + 0.1 * location.nearest->violation);
    double sizes[BW_MOST_PARTS]; /* the lead may change from shape to shape */
    cost->mass = bw_measure_of(bw_armour_of(s->c),
                               bw_sizes_of(c, &location.optimum, sizes)[bw_main_part(s->c)]);
    const bool unseen = location.nearest->lifetime_failure.is_bound;
    const bool binds = location.limited || !location.feasible;
    cost->failure_error = !binds ? 0 : unseen ? 1 : location.nearest->violation_error;
    add_deviations(&assessor, &location, cost);
    const bw_design *safest = bw_safest(&nodes);
    cost->safe = safest->violation + fmax(safest->violation_error, 0) <= 0;
    if (cost->safe && (!s->fallback.safe || cost->total < s->fallback.total))
        s->fallback = *cost;
    return BWOPT_OK;
}

/* Fills the cost of the shape `cost->at`. */
static bwopt_status price_shape(shape_search *s, const shape_cost *near, shape_cost *cost) {
    if (++s->evaluations > s->c->design.max_evaluations)
        return BWOPT_NO_ANSWER;
    const double slope = value_at(s, SLOPE, cost->at[SLOPE]);
    bw_arena arena = {0};
    bw_outcome shaped = {bw_with_shape(s->c, slope, value_at(s, CREST, cost->at[CREST]), &arena),
                         s->place};
    const bw_case *c = &shaped.c;
    bw_run run = *s->run;
    run.arena = &arena;
    bool limited = false;
    bw_sample sample = {0};
    bwopt_status status = c->model.breakwater.part_count > 1
                              ? bw_search_sizes(&run, &shaped, s->lives, &limited)
                              : BWOPT_OK;
    if (status == BWOPT_OK)
        status = bw_sample_init(&sample, &c->model, &run.control,
                                bw_purpose_of(&run, bw_has_safety_limit(c)));
    const bw_designs nodes = nodes_for(s, c, near, slope, &arena);
    if (status == BWOPT_OK)
        status = arena.failed ? BWOPT_NO_MEMORY : price_on(s, &sample, c, nodes, cost);
    bw_sample_free(&sample);
    bw_arena_free(&arena);
    return status;
}

static bool can_afford(const shape_search *s, size_t times) {
    return !s->run->lives && (double)(s->lives * times) * s->effort <= EFFORT_A_SHAPE;
}

/* Few lives will do for costs, but a limit can only be judged where failures are seen. */
static bwopt_status scan(shape_search *s, int steps, shape_cost *best) {
    *best = (shape_cost){{0.5, 0.5}};
    BW_TRY(price_shape(s, NULL, best));
    while (best->failure_error > ROUGH_ERROR && can_afford(s, (size_t)2 * REFINEMENT)) {
        s->lives *= 2;
        BW_TRY(price_shape(s, NULL, best));
    }
    for (int i = 0; i <= (s->free[SLOPE] ? steps : 0); i++)
        for (int k = 0; k <= (s->free[CREST] ? steps : 0); k++) {
            shape_cost cost = {{(double)i / steps, (double)k / steps}};
            BW_TRY(price_shape(s, NULL, &cost));
            *best = cost.total < best->total ? cost : *best;
        }
    return BWOPT_OK;
}

/* A factorial design of three levels, `step` apart. Its own coordinates run from -1 to 1. */
typedef struct {
    double centre[VARIABLES], step;
    shape_cost points[STENCIL];
    size_t count;
} stencil;

/* The coefficients of 1, u, v, u^2, v^2 and uv, by least squares. */
static void fit_quadratic(const stencil *design, const double *values, double *coefficients) {
    double normal[TERMS][TERMS] = {{0}};
    for (size_t a = 0; a < TERMS; a++) {
        normal[a][a] = 1e-12; /* for a variable that is not searched */
        coefficients[a] = 0;
    }
    for (size_t i = 0; i < design->count; i++) {
        const double u = (design->points[i].at[SLOPE] - design->centre[SLOPE]) / design->step;
        const double v = (design->points[i].at[CREST] - design->centre[CREST]) / design->step;
        const double term[TERMS] = {1, u, v, u * u, v * v, u * v};
        for (size_t a = 0; a < TERMS; a++) {
            coefficients[a] += term[a] * values[i];
            for (size_t b = 0; b < TERMS; b++)
                normal[a][b] += term[a] * term[b];
        }
    }
    gsl_matrix_view matrix = gsl_matrix_view_array(*normal, TERMS, TERMS);
    gsl_vector_view vector = gsl_vector_view_array(coefficients, TERMS);
    const double mean = coefficients[0] / (double)design->count;
    if (gsl_linalg_cholesky_decomp1(&matrix.matrix) == 0 &&
        gsl_linalg_cholesky_svx(&matrix.matrix, &vector.vector) == 0)
        return;
    for (size_t a = 0; a < TERMS; a++) /* the points do not fix a surface, so it is level */
        coefficients[a] = a ? 0 : mean;
}

/* Where the fitted total is least within the design, and the mass there. A `replicate` moves the
 * totals by its share of their standard error; -1 leaves them. */
static shape_cost minimum_of(const shape_search *s, const stencil *design, int replicate) {
    const double share = 1 / sqrt(BW_REPLICATES * (BW_REPLICATES - 1.0));
    double values[2][STENCIL];
    double total[TERMS];
    double mass[TERMS];
    for (size_t i = 0; i < design->count; i++) {
        const shape_cost *point = &design->points[i];
        values[0][i] = point->total + (replicate < 0 ? 0 : share * point->deviation[replicate]);
        values[1][i] = log(point->mass);
    }
    fit_quadratic(design, values[0], total);
    fit_quadratic(design, values[1], mass);
    double u[VARIABLES] = {0};
    for (int pass = 0; pass < 100 * VARIABLES; pass++) {
        const int v = pass % VARIABLES;
        const double gradient = total[1 + v] + total[TERMS - 1] * u[1 - v];
        const double least =
            total[3 + v] > 0 ? -gradient / (2 * total[3 + v]) : -copysign(1, gradient);
        u[v] = s->free[v] ? fmin(fmax(least, -1), 1) : 0;
    }
    return (shape_cost){{design->centre[SLOPE] + design->step * u[SLOPE],
                         design->centre[CREST] + design->step * u[CREST]},
                        .mass = exp(mass[0] + (mass[1] + mass[3] * u[0] + mass[5] * u[1]) * u[0] +
                                    (mass[2] + mass[4] * u[1]) * u[1])};
}

static bwopt_status sample_about(shape_search *s, const shape_cost *best, stencil *design) {
    design->count = 0;
    for (int v = 0; v < VARIABLES; v++)
        design->centre[v] = fmin(fmax(best->at[v], design->step), 1 - design->step);
    for (int i = -s->free[SLOPE]; i <= s->free[SLOPE]; i++)
        for (int k = -s->free[CREST]; k <= s->free[CREST]; k++) {
            shape_cost *point = &design->points[design->count++];
            *point = (shape_cost){{design->centre[SLOPE] + i * design->step,
                                   design->centre[CREST] + k * design->step}};
            BW_TRY(price_shape(s, best, point));
        }
    return BWOPT_OK;
}

/* A third of the last move stands for what a quadratic cannot fit: that error falls fourfold each
 * time that the design is halved. */
static void add_errors(const shape_search *s, const stencil *design, const shape_cost *before,
                       const shape_cost *best, bw_outcome *outcome) {
    double squares[VARIABLES + 1] = {0};
    for (int r = -1; r < BW_REPLICATES; r++) {
        const shape_cost moved = r < 0 ? *before : minimum_of(s, design, r);
        const double weight = r < 0 ? 1.0 / 9 : 1;
        for (int v = 0; v < VARIABLES; v++)
            squares[v] +=
                weight * gsl_pow_2(value_at(s, v, moved.at[v]) - value_at(s, v, best->at[v]));
        squares[VARIABLES] += weight * gsl_pow_2(log(moved.mass / best->mass));
    }
    outcome->slope_error = sqrt(squares[SLOPE]);
    outcome->crest_error = sqrt(squares[CREST]);
    outcome->shape_mass_error = sqrt(squares[VARIABLES]);
}

/* Where the heaviest armour allowed only just meets a limit, the optimum lies on the edge of the
 * safe shapes, and the quadratic's minimum may be on either side. Bisection finds that edge. */
static bwopt_status keep_safe(shape_search *s, const stencil *design, shape_cost *best) {
    enum { HALVINGS = 8 };
    bool near_edge = false;
    for (size_t i = 0; i < design->count; i++)
        near_edge |= !design->points[i].safe;
    if (!near_edge || !s->fallback.safe)
        return BWOPT_OK;
    s->lives *= can_afford(s, REFINEMENT) ? REFINEMENT : 1;
    BW_TRY(price_shape(s, NULL, best));
    if (best->safe)
        return BWOPT_OK;
    /* The crest seldom bears on safety, so it stays if the slope alone will do. */
    shape_cost unsafe = *best;
    best->at[SLOPE] = s->fallback.at[SLOPE];
    BW_TRY(price_shape(s, NULL, best));
    *best = best->safe ? *best : s->fallback;
    for (int i = 0; i < HALVINGS; i++) {
        shape_cost middle = {
            {(best->at[SLOPE] + unsafe.at[SLOPE]) / 2, (best->at[CREST] + unsafe.at[CREST]) / 2}};
        BW_TRY(price_shape(s, NULL, &middle));
        *(middle.safe ? best : &unsafe) = middle;
    }
    return BWOPT_OK;
}

static bwopt_status search(shape_search *s, bw_outcome *outcome, shape_cost *best) {
    enum { MOST_MOVES = 3 };
    const int steps = s->free[SLOPE] && s->free[CREST] ? 4 : 6;
    const int sizes = 2;
    stencil design = {.step = 0.6 / steps};
    BW_TRY(scan(s, steps, best));
    for (int done = 0, moves = 0; done < sizes;) {
        if (done + moves < sizes && can_afford(s, 2))
            s->lives *= 2;
        BW_TRY(sample_about(s, best, &design));
        const shape_cost before = *best;
        *best = minimum_of(s, &design, -1);
        add_errors(s, &design, &before, best, outcome);
        bool on_edge = false;
        for (int v = 0; v < VARIABLES; v++)
            on_edge |= fabs(best->at[v] - design.centre[v]) > 0.999 * design.step &&
                       fabs(best->at[v] - 0.5) < 0.4999;
        if (on_edge && moves++ < MOST_MOVES)
            continue;
        design.step /= ++done < sizes ? 2 : 1;
    }
    if (design.points[design.count / 2].failure_error > ROUGH_ERROR)
        BW_WARN(outcome, BW_OF_RISK,
                "The slope and crest were chosen on too few failures to judge the safety "
                "limit well, and another shape may be cheaper; give more --lives.");
    return keep_safe(s, &design, best);
}

bwopt_status bw_choose_shape(const bw_run *run, bw_outcome *outcome) {
    static const char *const keys[] = {"design.front_slope", "design.crest_level"};
    const bw_case *c = &outcome->c;
    shape_search s = {run,
                      c,
                      outcome->place,
                      {c->design.front_slope.count > 0, c->design.crest_level.count > 0},
                      run->lives ? run->lives : FIRST_LIVES};
    shape_cost best;
    const size_t errors = run->errors->raised;
    const bwopt_status status = search(&s, outcome, &best);
    if (status == BWOPT_NO_ANSWER && run->errors->raised == errors)
        bw_explain_no_convergence(run->errors, outcome);
    BW_TRY(status);
    for (int v = 0; v < VARIABLES; v++)
        if (s.free[v] && fabs(best.at[v] - 0.5) > 0.4999) {
            outcome->on_bound = true;
            BW_WARN(outcome, BW_OF_ADVICE,
                    "The optimum lies on a bound of %s, at %.3g%s: a wider range may hold a "
                    "cheaper design.",
                    keys[v], value_at(&s, v, best.at[v]), v == CREST ? " m" : "");
        }
    outcome->c = bw_with_shape(c, value_at(&s, SLOPE, best.at[SLOPE]),
                               value_at(&s, CREST, best.at[CREST]), run->arena);
    return BWOPT_OK;
}
