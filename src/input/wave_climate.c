/* Reading a wave climate: a distribution of storm peaks with its rate, or a site's name. */
#include "input/distributions.h"

static const bw_key climate_keys[] = {
    {"rate", BW_NUMBER, offsetof(bw_climate, rate), "storms a year", BW_FROM(0.001, 1000), NULL, 0,
     "how often the storms come"},
    {"sample_size", BW_NUMBER, offsetof(bw_climate, sample_size), "storms", BW_FROM(3, 1e9), NULL,
     BW_OPTIONAL, "how many storms the distribution was fitted to"},
};

static const char *site_name(size_t index) {
    return bw_named_climate_at(index) ? bw_named_climate_at(index)->name : NULL;
}

static void add_figure(bw_reader *reader, const char *key, double value) {
    bw_add_default(reader, key, bw_format(reader->context->arena, "%.15g", value));
}

/* A site's name stands for its figures, which the user may still override one by one. */
static bool spell_out_site(bw_reader *inner) {
    bw_arena *arena = inner->context->arena;
    bw_node *map = inner->root;
    if (map->text && !bw_node_child(map, "name"))
        bw_node_add(arena, map, "name", bw_node_new(arena, BW_WORDS, map->text, map->place));
    bw_node *name = bw_take(inner, "name");
    const int index = name ? bw_read_choice(inner, "name", name, site_name) : -1;
    if (index < 0)
        return !name;
    const bw_climate *site = &bw_named_climate_at((size_t)index)->climate;
    bw_add_default(inner, "dist", site->peaks.family->name);
    add_figure(inner, "rate", site->rate);
    add_figure(inner, "threshold", site->peaks.location);
    add_figure(inner, "scale", site->peaks.scale);
    add_figure(inner, "shape", site->peaks.shape);
    return true;
}

static void check_climate(const bw_reader *inner, bw_climate *climate) {
    const double highest_storm = 40; /* m: twice any that was measured */
    const bw_family *family = climate->peaks.family;
    bw_variable inputs[BW_INPUTS];
    if (!family || family->peak_form == BW_NOT_FOR_PEAKS) {
        BW_REFUSE(inner, "dist", "must be weibull, gumbel, exponential or gpd, with some spread");
        climate->peaks.family = NULL;
        return;
    }
    if (!bw_climate_inputs(climate, inputs))
        BW_REFUSE(inner, "sample_size",
                  "has no rule for %s peaks; put their uncertainty in the wave factor",
                  family->name);
    const double rare = bw_quantile(&climate->peaks, bw_exceeded(fmin(0.01 / climate->rate, 0.5)));
    if (!(rare > 0 && rare <= highest_storm)) {
        BW_REFUSE(inner, "dist",
                  "and its parameters give a 100-year wave of %.3g m; heights are in metres", rare);
        climate->peaks.family = NULL;
    }
}

void bw_read_climate(bw_reader *reader, const bw_key *key, bw_node *node, bw_climate *climate) {
    if (node->kind == BW_SEQUENCE) {
        BW_REFUSE(reader, key->path,
                  "must be a site's name, or hold dist, rate and the parameters");
        return;
    }
    node->kind = BW_MAP;
    bw_reader inner = bw_inner_reader(reader, key->path, node);
    const bw_family *family = spell_out_site(&inner) ? bw_read_family(&inner) : NULL;
    if (!family)
        return;
    bw_read_keys(&inner, (bw_keys)BW_KEYS(climate_keys), climate);
    if (family->peak_form == BW_NOT_FOR_PEAKS) {
        check_climate(&inner, climate);
        return;
    }
    if (bw_read_distribution(&inner, family, &climate->peaks))
        check_climate(&inner, climate);
    else
        climate->peaks.family = NULL;
    bw_reject_unknown(&inner);
}
