/* The outer search, over the front slope and the crest level. Every shape meets the same lives, so
 * the objective is smooth enough for NLopt's quadratic models. */
#include "optimise/shape.h"

#include "optimise/cautions.h"
#include "optimise/minimise.h"
#include "optimise/search.h"
#include "optimise/team.h"

enum { MOST_VARIABLES = 2, COARSE_POINTS = 2 };

#define TOLERANCE 4e-3 /* of each range */
#define AMPLE_FAILURES 1000.0
#define FEW_FAILURES 50.0
#define EFFORT_A_SHAPE 3e9 /* ns of one thread */

typedef struct {
    const char *key, *unit;
    const double *range;
    double *value;
} variable;

typedef struct {
    const bw_run *run;
    bw_outcome *outcome;
    variable variables[MOST_VARIABLES];
    unsigned count;
    nlopt_opt search;
    bwopt_status status;
    bool few_failures; /* too few to judge a safety limit by */
    double scale;      /* the first total, which brings the objective near 1 */
} shape_search;

static void apply(const shape_search *s, const double *parts) {
    for (unsigned i = 0; i < s->count; i++) {
        const variable *v = &s->variables[i];
        *v->value = v->range[0] + parts[i] * (v->range[1] - v->range[0]);
    }
}

/* The failures a life that the strictest safety limit allows; infinite if there is none. */
static double allowed_failures(const bw_case *c) {
    const double allowed = fmin(c->design.max_lifetime_failure,
                                c->design.max_annual_failure * c->economy.service_life);
    return isnan(allowed) ? INFINITY : allowed;
}

/* Few lives will do for costs, but a limit can only be judged where failures are seen. */
static size_t lives_for(const bw_team *team, size_t sizes) {
    const bw_plan *plan = &team->sample.plan;
    if (team->run->lives || plan->method == &bw_integral)
        return team->lives;
    const double wanted = AMPLE_FAILURES / allowed_failures(team->members->assessor.c);
    const double affordable = EFFORT_A_SHAPE / plan->method->effort(plan, sizes);
    return (size_t)fmax(fmin(wanted, affordable), (double)plan->method->least_lives);
}

/* A shape with no safe armour costs the more, the further it is from having one. */
static bwopt_status least_total(bw_team *team, double *total) {
    bw_member *member = team->members;
    const bw_case *c = member->assessor.c;
    const bw_designs ends = bw_curve_of(c, COARSE_POINTS, &team->scratch);
    member->nodes = bw_nodes_of(c, &ends, 1.5 * BW_NODE_STEP, &team->scratch);
    bw_want_all(team, &member->nodes);
    team->lives = lives_for(team, member->nodes.count);
    BW_TRY(bw_sample_wanted(team, team->lives, "Slope and crest"));
    bw_assess_all(&member->assessor, &member->nodes);
    BW_TRY(bw_locate(&member->assessor, &member->nodes, &member->location));
    const bw_location *location = &member->location;
    *total = location->total * (location->feasible ? 1 : 1 + location->nearest->violation);
    return BWOPT_OK;
}

// NOLINTNEXTLINE(readability-non-const-parameter): NLopt fixes the signature
static double objective(unsigned n, const double *parts, double *gradient, void *data) {
    (void)n, (void)gradient;
    shape_search *s = data;
    double total = 0;
    bw_team team;
    apply(s, parts);
    bwopt_status status = bw_team_init(&team, s->run, &s->outcome, 1);
    if (status == BWOPT_OK)
        status = least_total(&team, &total);
    s->few_failures = team.sample.plan.method == &bw_simulation &&
                      (double)team.lives * allowed_failures(&s->outcome->c) < FEW_FAILURES;
    bw_team_free(&team);
    if (status != BWOPT_OK) {
        s->status = status;
        nlopt_force_stop(s->search);
    }
    s->scale = s->scale > 0 ? s->scale : total;
    return s->scale > 0 ? total / s->scale : 0;
}

static bwopt_status minimise(shape_search *s, double *parts) {
    s->search = nlopt_create(NLOPT_LN_BOBYQA, s->count);
    if (!s->search)
        return BWOPT_NO_MEMORY;
    nlopt_set_lower_bounds1(s->search, 0);
    nlopt_set_upper_bounds1(s->search, 1);
    nlopt_set_initial_step1(s->search, 0.3);
    nlopt_set_xtol_abs1(s->search, TOLERANCE);
    nlopt_set_maxeval(s->search, s->outcome->c.design.max_evaluations);
    nlopt_set_min_objective(s->search, objective, s);
    double least = 0;
    const nlopt_result result = nlopt_optimize(s->search, parts, &least);
    nlopt_destroy(s->search);
    return s->status != BWOPT_OK ? s->status : bw_nlopt_status(result);
}

bwopt_status bw_choose_shape(const bw_run *run, bw_outcome *outcome) {
    const bw_search *design = &outcome->c.design;
    bw_section *section = &outcome->c.model.breakwater.section;
    shape_search s = {.run = run, .outcome = outcome};
    if (design->front_slope.count)
        s.variables[s.count++] = (variable){"design.front_slope", "", design->front_slope.values,
                                            &section->slope[BW_FRONT]};
    if (design->crest_level.count)
        s.variables[s.count++] = (variable){"design.crest_level", " m", design->crest_level.values,
                                            &section->crest_level};
    double parts[MOST_VARIABLES] = {0.5, 0.5};
    const bwopt_status status = minimise(&s, parts);
    if (status == BWOPT_NO_ANSWER)
        bw_explain_no_convergence(run->errors, outcome);
    BW_TRY(status);
    apply(&s, parts);
    if (s.few_failures)
        bw_say(&outcome->warnings, BW_NOWHERE,
               "The slope and crest were chosen on too few failures to judge the safety limit "
               "well, and another shape may be cheaper; give more --lives.");
    for (unsigned i = 0; i < s.count && i < MOST_VARIABLES; i++)
        if (parts[i] < TOLERANCE || parts[i] > 1 - TOLERANCE)
            bw_say(&outcome->warnings, BW_NOWHERE,
                   "The optimum lies on a bound of %s, at %.3g%s: a wider range may hold a cheaper "
                   "design.",
                   s.variables[i].key, *s.variables[i].value, s.variables[i].unit);
    return BWOPT_OK;
}
