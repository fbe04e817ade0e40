#include "optimise/case.h"

#include <gsl/gsl_math.h>

double bw_design_cap(const bw_case *c) {
    double x[BW_INPUTS];
    bw_typical_inputs(&c->model.breakwater, x);
    return bw_height_cap(&c->model.breakwater.site, x, 0);
}

bw_choice bw_choose(const bw_case *c, int variable, double value) {
    const bw_breakwater *breakwater = &c->model.breakwater;
    const bw_armour *armour = &breakwater->armour;
    double x[BW_INPUTS];
    bw_typical_inputs(breakwater, x);
    if (variable == BWOPT_RETURN_PERIOD) {
        const double height = bw_design_wave(&breakwater->site, x, value);
        const double size = armour->size_ratio * height;
        return (bw_choice){size, armour->density * gsl_pow_3(size), value, height, NULL};
    }
    const double size = cbrt(value / armour->density);
    const double height = size / armour->size_ratio;
    return (bw_choice){size, value, bw_design_period(&breakwater->site, x, height),
                       fmin(height, bw_design_cap(c)), NULL};
}

bw_choice bw_choose_option(const bw_case *c, size_t index) {
    const bw_option *option = (const bw_option *)c->costs.options.rows + index;
    bw_choice choice = bw_choose(c, BWOPT_MASS, option->mass);
    choice.option = option;
    choice.name = option->name;
    return choice;
}

bw_profile bw_section_of(const bw_case *c, const bw_choice *choice) {
    const bw_breakwater *b = &c->model.breakwater;
    return bw_profile_of(&b->section, b->site.depth, choice->size, b->armour.density,
                         choice->height);
}

bw_amounts bw_amounts_of(const bw_case *c, const bw_choice *choice) {
    if (choice->option)
        return bw_option_amounts(choice->option);
    const bw_profile profile = bw_section_of(c, choice);
    return bw_section_amounts(&c->costs, &profile, c->model.breakwater.section.length);
}

const char *bw_section_fault(const bw_case *c, const bw_choice *choice) {
    const bw_profile profile = bw_section_of(c, choice);
    if (profile.inset[BW_FILTER1] >= profile.crest - profile.bed)
        return "the armour layer is thicker than the breakwater is high";
    for (int layer = 0; layer < BW_LAYERS; layer++)
        if (profile.area[layer] < -1e-9)
            return "the layers do not fit under the crest; widen section.crest_width";
    return NULL;
}
