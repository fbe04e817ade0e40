/* Methods that give the probability of the engine's event. Each is one file with one record. */
#ifndef BW_SOLVER_H
#define BW_SOLVER_H

#include "base/messages.h"
#include "reliability/methods/engine.h"

typedef struct bw_solver bw_solver;

typedef struct {
    double pf, beta;
    double cov; /* NaN unless it was sampled */
    bool converged;
    const bw_solver *solver; /* that gave the figure; NULL if it is exact */
    size_t regions;          /* the design points that a level II figure rests on */
    double check, check_cov; /* by another method; NaN if none */
    bw_messages steps, warnings;
    const char *failure; /* why there is no answer */
    bool unseen;         /* the reason is that no failure was found */
} bw_risk;

struct bw_solver {
    const char *name, *title;
    /* On BWOPT_NO_ANSWER, `failure` is set. A sampling method leaves its cloud in the engine. */
    bwopt_status (*run)(bw_engine *engine, bw_risk *risk);
    /* For level II: sets the index of a point's plane, or gives the reason why it has none. */
    const char *(*flatten)(bw_engine *engine, bw_design_point *point);
    bool seeks_rare_side; /* where failure is nearly sure, it does better to sample survival */
    bool needs_check;     /* it can be far out with no sign of that */
    bool explains;        /* level II figures go with its answer */
};

extern const bw_solver bw_auto, bw_form, bw_sorm, bw_monte_carlo, bw_importance, bw_subset;

/* The registry; NULL past the last. */
const bw_solver *bw_solver_at(size_t index);

bw_risk bw_risk_new(const bw_engine *engine);
void bw_set_risk(bw_risk *risk, const bw_solver *solver, double pf, double cov);
/* Sets `failure`, and gives BWOPT_NO_ANSWER. */
bwopt_status bw_give_up(bw_risk *risk, const char *format, ...) BW_PRINTF(2);
#define BW_STEP(risk, ...) bw_say(&(risk)->steps, BW_NOWHERE, __VA_ARGS__)
#define BW_DOUBT(risk, ...) bw_say(&(risk)->warnings, BW_NOWHERE, __VA_ARGS__)

/* Runs a method on the event in focus, and refuses an answer that is too rough or rests on NaN. */
bwopt_status bw_run_solver(bw_engine *engine, const bw_solver *solver, bw_risk *risk);
/* Warns of a sampled answer that falls short of the goal, and refuses one that is too rough. */
bwopt_status bw_judge_accuracy(const bw_engine *engine, bw_risk *risk);
/* Holds an answer against sampling of the event in focus: warns, or refuses it. */
bwopt_status bw_cross_check(bw_engine *engine, bw_risk *risk);
/* Whether a sampled figure is below another by more than their errors explain. */
bool bw_is_clearly_below(double pf, double cov, double other, double other_cov);

/* Level II: the probability beyond the planes that `solver` lays at the design points. It leaves
 * the points that count first in the engine's list. */
bwopt_status bw_beyond_planes(bw_engine *engine, const bw_solver *solver, bw_risk *risk);

#endif
