/* The keys of a design file, and reading it. A mode's own keys come before the file's; what its
 * calculation remarks on is reported at the line of the key concerned. */
#include "design/structure.h"

#include <string.h>

#include "io/reader.h"
#include "io/yaml.h"
#include "sea/climate_reader.h"

/* What the keys of one mode fill. */
typedef struct {
    int mode; /* in the registry */
    const char *name, *part;
} mode_entry;

static const char *waters(size_t index) {
    static const char *const names[] = {"deep", "shallow", NULL};
    return names[index];
}

static const char *answers(size_t index) {
    static const char *const names[] = {"no", "yes", NULL};
    return names[index];
}

#define BASIS(field) offsetof(bw_basis, field)
#define NO_RANGE BW_FROM(0, 0)

enum { TARGET_KEYS = 4 }; /* the first rows, which a mode may override */

static const bw_key basis_keys[] = {
    {"method", BW_CHOICE, BASIS(method), "", NO_RANGE, NULL, 0,
     "where the factors come from: pianc-formula, cem-table or deterministic", bw_code_name},
    {"failure_probability", BW_FRACTION, BASIS(failure_probability), "", BW_FROM(1e-6, 0.99), NULL,
     BW_OPTIONAL,
     "the probability Pf that is accepted in the service life; for deterministic, that of meeting "
     "the design wave"},
    {"return_period", BW_NUMBER, BASIS(return_period), "years", BW_ABOVE(0, 1e9), NULL, BW_OPTIONAL,
     "the design wave's return period, for deterministic"},
    {"wave_height", BW_NUMBER, BASIS(wave_height), "m", BW_FROM(0.01, 40), NULL, BW_OPTIONAL,
     "the design Hs itself, for deterministic"},
    {"service_life", BW_INTEGER, BASIS(service_life), "years", BW_FROM(1, 1000), NULL, BW_OPTIONAL,
     "the service life T"},
    {"waves", BW_COMPOUND, BASIS(site.waves), "", NO_RANGE, NULL, BW_OPTIONAL,
     "the storm peaks of Hs at the structure, or a site's name", .read = bw_read_climate},
    {"wave_cov", BW_FRACTION, BASIS(wave_cov), "", BW_FROM(0, 0.5), NULL, BW_OPTIONAL,
     "the variation σ′ of the errors in the wave data: 0.05 from a buoy, 0.2 from fetch diagrams"},
    {"water", BW_CHOICE, BASIS(water), "", NO_RANGE, NULL, BW_OPTIONAL,
     "shallow if the depth limits the waves at a caisson", waters},
    {"model_tests", BW_CHOICE, BASIS(model_tests), "", NO_RANGE, "no", 0,
     "whether model tests have fixed the wave load on a caisson", answers},
};

static const bw_key entry_keys[] = {
    {"formula", BW_CHOICE, offsetof(mode_entry, mode), "", NO_RANGE, NULL, 0,
     "the failure mode, as in `bwopt design --list`; several go in a list under modes",
     bw_mode_name},
    {"name", BW_TEXT, offsetof(mode_entry, name), "", NO_RANGE, NULL, BW_OPTIONAL,
     "a title for the file, or for one of its modes"},
    {"part", BW_TEXT, offsetof(mode_entry, part), "", NO_RANGE, NULL, BW_OPTIONAL,
     "the part of the structure, if not the mode's usual one; one mode governs each part"},
};

#define SCATTER(field, fallback, flags, help)                                                      \
    {                                                                                              \
        "scatter." #field, BW_FRACTION, offsetof(bw_scatter, field), "", BW_FROM(0, 0.3),          \
            fallback, flags, help                                                                  \
    }

static const bw_key scatter_keys[] = {
    SCATTER(
        formula, NULL, BW_OPTIONAL,
        "the variation of the stability number, to verify armour; by default the formula's own"),
    SCATTER(size, "0", 0, "the variation of Dn as built, to verify armour"),
    SCATTER(relative_density, "0", 0, "the variation of Δ, to verify armour"),
    SCATTER(steepness, "0", 0, "the variation of the wave steepness, to verify armour"),
};

const bw_keys bw_design_site_keys = {basis_keys + TARGET_KEYS, BW_COUNT(basis_keys) - TARGET_KEYS};
const bw_keys bw_design_target_keys = {basis_keys, TARGET_KEYS};
const bw_keys bw_design_basis_keys = BW_KEYS(basis_keys);
const bw_keys bw_design_entry_keys = BW_KEYS(entry_keys);
const bw_keys bw_design_scatter_keys = BW_KEYS(scatter_keys);

bw_key bw_bare_safety_key(const bw_mode *mode) {
    bw_key key = *mode->safety_key;
    key.path += strlen("parameters.");
    return key;
}

enum { MOST_MODES = 50 };

/* A mode's keys, with the file's behind them. In a file of one mode the two are the same. */
typedef struct {
    bw_reader *own, *file;
} scope;

static bool has(const bw_reader *reader, const char *path) {
    return bw_node_at(reader->root, path) != NULL;
}

static bw_reader *holder_of(scope in, const char *path) {
    return !has(in.own, path) && has(in.file, path) ? in.file : in.own;
}

/* Both readers learn each key, so that either can suggest it for a slip. */
static void read_inherited(scope in, bw_keys keys, void *target) {
    for (size_t i = 0; i < keys.count; i++) {
        const char *path = keys.keys[i].path;
        bw_read_key(holder_of(in, path), &keys.keys[i], target);
        bw_take(has(in.file, path) ? in.own : in.file, path);
    }
}

static void require(scope in, const char *path, const char *why) {
    if (!has(holder_of(in, path), path))
        bw_require(in.file, bw_design_basis_keys, path, why);
}

/* A mode that names its wave in any way leaves the file's way behind. */
static bw_reader *wave_chooser(scope in) {
    const bool own = has(in.own, "wave_height") || has(in.own, "return_period") ||
                     has(in.own, "failure_probability");
    return own ? in.own : in.file;
}

static void check_deterministic(scope in, bw_basis *basis) {
    const bw_reader *chooser = wave_chooser(in);
    const bool by_height = has(chooser, "wave_height");
    const bool by_period = has(chooser, "return_period");
    basis->wave_height = by_height ? basis->wave_height : NAN;
    basis->return_period = by_period ? basis->return_period : NAN;
    if (!has(chooser, "failure_probability"))
        basis->failure_probability = NAN;
    if (by_height && by_period)
        BW_REFUSE(chooser, "wave_height",
                  "and return_period both give the design wave; leave one out");
    else if (by_period)
        require(in, "waves", "is needed for a return period");
    else if (!by_height && !has(chooser, "failure_probability"))
        BW_REFUSE(holder_of(in, "method"), "method",
                  "deterministic needs a design wave: give wave_height, return_period, or "
                  "failure_probability as the chance of meeting it in the service life");
    else if (!by_height) {
        require(in, "waves", "is needed for an encounter probability");
        require(in, "service_life", "is needed for an encounter probability");
    }
}

static void read_parameters(scope in, const bw_code *code, bw_calculation *c) {
    in.own->defaults = code ? code->defaults : NULL;
    read_inherited(in, c->mode.keys, &c->input);
    if (c->mode.safety_key && !(code && code->calibrated)) {
        /* A mode's own factor, written either way, comes before the file's. */
        const bw_key bare = bw_bare_safety_key(&c->mode);
        const bw_key *nested = c->mode.safety_key;
        const bool own = has(in.own, bare.path) || has(in.own, nested->path);
        const bool shared = has(in.file, bare.path) || has(in.file, nested->path);
        bw_reader *holder = shared && !own ? in.file : in.own;
        const bool is_bare = bw_take(holder, bare.path) != NULL;
        if (is_bare && bw_take(holder, nested->path))
            BW_REFUSE(holder, bare.path, "and %s both give the factor; leave one out",
                      nested->path);
        bw_read_key(holder, is_bare ? &bare : nested, &c->input);
    }
    for (size_t i = 0; i < c->mode.keys.count; i++) {
        const char *path = c->mode.keys.keys[i].path;
        if (strcmp(path, "parameters.tide") == 0 && !bw_is_given(holder_of(in, path), path))
            bw_say(in.file->context->warnings, BW_NOWHERE,
                   "parameters.tide is not given, so the water stands at the level that the depths "
                   "count from. As a rule a caisson is worst off at high water, and a toe at low "
                   "water; give that level, or 0.");
    }
}

/* False if the mode is unknown. */
static bool read_element(scope in, bw_element *element) {
    bw_arena *arena = in.file->context->arena;
    bw_calculation *c = &element->calculation;
    mode_entry entry = {0};
    bw_read_keys(in.own, bw_design_entry_keys, &entry);
    read_inherited(in, bw_design_target_keys, &c->basis);
    const bw_code *code = c->basis.method < 0 ? NULL : bw_code_at((size_t)c->basis.method);
    if (code && code->calibrated) {
        const char *why = bw_format(arena, "is needed for %s", code->name);
        static const char *const needed[] = {"failure_probability", "service_life", "waves",
                                             "wave_cov"};
        static const char *const unused[] = {"return_period", "wave_height"};
        for (size_t i = 0; i < BW_COUNT(needed); i++)
            require(in, needed[i], why);
        for (size_t i = 0; i < BW_COUNT(unused); i++)
            if (has(wave_chooser(in), unused[i]))
                BW_CAUTION(wave_chooser(in), unused[i],
                           "has no effect on partial factors, which go with the wave of the "
                           "service life.");
    } else if (code)
        check_deterministic(in, &c->basis);
    if (entry.mode < 0)
        return false;
    c->mode = bw_mode_at((size_t)entry.mode, arena);
    c->input = bw_no_mode_inputs();
    element->name = entry.name && in.own != in.file ? entry.name : c->mode.name;
    element->part = entry.part ? entry.part : c->mode.part;
    read_parameters(in, code, c);
    bw_reader *holder = holder_of(in, "check");
    bw_mode_inputs *input = &c->input;
    bw_read_keys(holder, c->mode.unknown->check, input);
    if (isnan(input->relative_density))
        input->relative_density = input->density / BW_WATER_DENSITY - 1;
    if (!isnan(input->checked) && !isnan(input->checked_mass))
        BW_REFUSE(holder, "check.size", "and check.mass both give the unit; leave one out");
    else if (!isnan(input->checked_mass))
        input->checked = cbrt(input->checked_mass / input->density);
    if (c->mode.formula)
        read_inherited(in, bw_design_scatter_keys, &element->verification.scatter);
    return true;
}

static void pass_over(bw_reader *reader, bw_keys keys, bool quietly) {
    for (size_t i = 0; i < keys.count; i++) {
        const char *path = keys.keys[i].path;
        const bw_node *node = bw_node_at(reader->root, path);
        if (node && !node->read && !quietly)
            BW_CAUTION(reader, path, "has no effect on this design.");
        if (node || quietly)
            bw_take(reader, path);
    }
}

/* Another mode's key is only a warning, so that --set can change the formula. */
static void reject_unknown(bw_reader *reader, bool quietly) {
    bw_arena *arena = reader->context->arena;
    for (size_t i = 0; bw_mode_name(i); i++) {
        const bw_mode mode = bw_mode_at(i, arena);
        pass_over(reader, mode.keys, quietly);
        pass_over(reader, mode.unknown->check, quietly);
        if (mode.safety_key) {
            const bw_key either[] = {*mode.safety_key, bw_bare_safety_key(&mode)};
            pass_over(reader, (bw_keys)BW_KEYS(either), quietly);
        }
    }
    pass_over(reader, bw_design_target_keys, quietly);
    pass_over(reader, bw_design_scatter_keys, quietly);
    bw_reject_unknown(reader);
}

static void report_remarks(scope in, const bw_element *element) {
    const bw_context *context = in.file->context;
    const bw_trace *trace = &element->calculation.trace;
    for (size_t i = 0; i < trace->remark_count; i++) {
        const bw_remark *remark = &trace->remarks[i];
        bw_messages *list = remark->status == BWOPT_OK ? context->warnings : context->errors;
        if (!remark->key) {
            bw_say(list, bw_place_of(in.own, "formula"), "%s: %s", element->name, remark->text);
        } else if (!*remark->key) {
            bw_say(list, BW_NOWHERE, "%s", remark->text);
        } else {
            const bool of_mode = has(in.own, remark->key) ||
                                 (strncmp(remark->key, "parameters.", strlen("parameters.")) == 0 &&
                                  !has(in.file, remark->key));
            const bw_reader *at = of_mode ? in.own : in.file;
            bw_say(list, bw_place_of(at, remark->key), "%s%s %s", at->prefix, remark->key,
                   remark->text);
        }
    }
}

/* An item that is a mode's name alone stands for {formula: NAME}. */
static bw_reader *item_reader(bw_reader *file, bw_node *item, size_t index) {
    bw_arena *arena = file->context->arena;
    const char *path = bw_format(arena, "modes.%zu", index);
    bw_reader *reader = BW_NEW(arena, bw_reader, 1);
    if (item->kind == BW_NODE_LIST || item->kind == BW_NODE_BLANK) {
        bw_say(file->context->errors, item->place,
               "%s must be a mode's name, or hold formula and its keys", path);
        return NULL;
    }
    item->kind = BW_NODE_MAP;
    if (item->text && !bw_node_child(item, "formula"))
        bw_node_add(arena, item, "formula",
                    bw_node_new(arena, BW_NODE_TEXT, item->text, item->place));
    if (reader)
        *reader = bw_inner_reader(file, path, item);
    return reader;
}

/* The reader of each mode, which is NULL after an error. */
static bw_reader **mode_readers(bw_reader *file, size_t *count) {
    const bw_node *list = bw_take(file, "modes");
    const bool sound =
        list && list->kind == BW_NODE_LIST && list->count > 0 && list->count <= MOST_MODES;
    *count = sound ? list->count : 1;
    bw_reader **readers = BW_NEW(file->context->arena, bw_reader *, *count);
    if (list && !sound)
        BW_REFUSE(file, "modes", "must be a list of 1 to %d modes, each after a dash", MOST_MODES);
    if (list && has(file, "formula") && bw_take(file, "formula"))
        BW_REFUSE(file, "formula", "and modes both give the failure mode; leave one out");
    for (size_t i = 0; readers && sound && i < *count; i++)
        readers[i] = item_reader(file, list->items[i], i);
    if (readers && !list)
        readers[0] = file;
    return readers;
}

/* Notes in `sound` the modes that have no error of their own. */
static void read_modes(bw_reader *file, bw_reader **readers, bw_basis basis,
                       bw_structure *structure, bool *sound) {
    const bw_messages *errors = file->context->errors;
    bool all_known = true;
    for (size_t i = 0; i < structure->count; i++) {
        bw_element *element = &structure->elements[i];
        const size_t before = errors->raised;
        element->calculation.basis = basis;
        const bool known = readers[i] && read_element((scope){readers[i], file}, element);
        all_known &= known;
        if (readers[i] && readers[i] != file)
            reject_unknown(readers[i], !known);
        sound[i] = known && errors->raised == before;
    }
    reject_unknown(file, !all_known);
}

/* Gives the gravest status of the sound modes. */
static bwopt_status calculate(bw_structure *structure, const bool *sound, bw_arena *arena) {
    bwopt_status status = BWOPT_OK;
    bw_share_checks(structure);
    for (size_t i = 0; i < structure->count && !arena->failed; i++) {
        const bwopt_status outcome =
            sound[i] ? bw_calculate(&structure->elements[i].calculation, arena) : BWOPT_OK;
        status = outcome > status ? outcome : status;
    }
    return status;
}

bwopt_status bw_read_design(const bw_context *context, bw_node *root, const bw_control *control,
                            bw_structure *structure) {
    static const bw_key title = {"name", BW_TEXT, offsetof(bw_structure, name),
                                 .flags = BW_OPTIONAL};
    bw_reader file = {.context = context, .root = root, .prefix = ""};
    *structure = (bw_structure){0};
    if (!bw_read_format(&file))
        return BWOPT_BAD_INPUT;
    if (has(&file, "site") && has(&file, "armour")) {
        bw_say(context->errors, root->place,
               "this is a case for optimise, where design.code adds a partial-factor design; "
               "`bwopt design --list` shows the keys of a design file");
        return BWOPT_BAD_INPUT;
    }
    const size_t before = context->errors->raised;
    /* The waves of a design file are those at the structure, so nothing limits them. */
    bw_basis basis = {0};
    bw_read_keys(&file, bw_design_site_keys, &basis);
    const bool calculable = context->errors->raised == before;
    bw_read_key(&file, &title, structure);
    bw_reader **readers = mode_readers(&file, &structure->count);
    structure->elements = BW_NEW(context->arena, bw_element, structure->count);
    bool *sound = BW_NEW(context->arena, bool, structure->count);
    if (context->arena->failed)
        return BWOPT_NO_MEMORY;
    read_modes(&file, readers, basis, structure, sound);
    bwopt_status status =
        calculable ? calculate(structure, sound, context->arena) : BWOPT_BAD_INPUT;
    if (context->errors->raised || context->arena->failed)
        status = BWOPT_BAD_INPUT;
    if (status == BWOPT_OK)
        status = bw_assess_structure(structure, control);
    for (size_t i = 0; i < structure->count; i++)
        if (readers[i])
            report_remarks((scope){readers[i], &file}, &structure->elements[i]);
    return status;
}
