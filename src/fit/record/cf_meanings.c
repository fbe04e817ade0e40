#include "fit/record/cf_meanings.h"

bool bw_cf_is_flag(const bw_cf_file *file, const bw_cf_variable *v) {
    double masks[BW_MOST_CF_VALUES];
    return *bw_cf_text(file, v->id, "flag_meanings") ||
           bw_cf_numbers(file, v->id, "flag_masks", masks) || strstr(v->standard_name, "_flag") ||
           bw_heading_of(v->name).role == BW_FLAG_COLUMN;
}

bool bw_cf_is_other_height(const bw_cf_variable *v) {
    return bw_heading_of(v->name).role == BW_OTHER_HEIGHT_COLUMN ||
           bw_heading_of(v->standard_name).role == BW_OTHER_HEIGHT_COLUMN ||
           bw_heading_of(v->long_name).role == BW_OTHER_HEIGHT_COLUMN;
}

int bw_cf_height_rank(const bw_cf_file *file, const bw_cf_variable *v) {
    const bw_heading name = bw_heading_of(v->name);
    const bw_heading words = bw_heading_of(*v->standard_name ? v->standard_name : v->long_name);
    const bool other = bw_cf_is_other_height(v);
    const int by_name = name.role == BW_HEIGHT_COLUMN && name.rank >= BW_SURE_RANK ? name.rank : 0;
    if (!v->rank || !bw_cf_is_numeric(v) || bw_cf_is_flag(file, v))
        return 0;
    if (strcmp(v->standard_name, "sea_surface_wave_significant_height") == 0)
        return 200 + by_name - other;
    return other     ? 0
           : by_name ? by_name
                     : words.role == BW_HEIGHT_COLUMN && words.rank >= BW_SURE_RANK;
}

const bw_length_unit *bw_cf_stated_unit(const bw_cf_variable *v) {
    const char *bracket = strpbrk(v->long_name, "([");
    const bw_length_unit *named = bracket ? bw_unit_in_name(bracket) : NULL;
    if (!*v->units)
        return named ? named : bw_unit_in_name(v->name);
    const bw_length_unit *unit = bw_unit_in_name(v->units);
    const bool multiple = unit != bw_length_unit_in(v->units, strlen(v->units));
    const bw_phrase words = bw_words(v->units);
    const bool plain =
        !strpbrk(v->units, "0123456789/^*") && !bw_mentions(&words, BW_FRACTION_WORDS);
    return multiple || plain ? unit : NULL;
}

/* Bits that are all `clear` flag nothing, unless their meaning is plainly a fault. */
static bool is_good(const bw_phrase *meaning, bool clear) {
    const bool unchecked =
        bw_mentions(meaning, "no qc|no quality control|not evaluated|not checked");
    const bool denied = bw_mentions(meaning, "no|not|non");
    const bool approved = bw_mentions(meaning, "good|pass*|ok|valid|accept*|correct|normal");
    const bool harmless = bw_mentions(meaning, "unchecked|unknown|changed|interpolated");
    const bool faulty =
        bw_mentions(meaning, "bad|fail*|error*|fault*|outside|out of|above|below|"
                             "beyond|exceed*|suspect|questionable|doubtful|invalid");
    if (unchecked || faulty)
        return faulty ? denied && (clear || bw_term_for(meaning, "no error|no errors") >= 0) : true;
    return approved ? !denied : clear || (harmless && !denied);
}

static uint64_t bits_of(double value) {
    return value >= 0 && value < 0x1p64    ? (uint64_t)value
           : value >= -0x1p63 && value < 0 ? (uint64_t)(int64_t)value
                                           : 0;
}

bw_cf_scheme bw_cf_scheme_of(const bw_cf_file *file, const bw_cf_variable *flag) {
    double values[BW_MOST_CF_VALUES];
    double masks[BW_MOST_CF_VALUES];
    const size_t listed = bw_cf_numbers(file, flag->id, "flag_values", values);
    const size_t masked = bw_cf_numbers(file, flag->id, "flag_masks", masks);
    const char *word = bw_cf_text(file, flag->id, "flag_meanings");
    size_t bytes = 0; /* past which a signed mask only repeats its sign */
    file->lib.nc_inq_type(file->id, flag->type, NULL, &bytes);
    const uint64_t width = bytes && bytes < 8 ? (1ULL << 8 * bytes) - 1 : UINT64_MAX;
    bw_cf_scheme scheme = {.masked = masked && (!listed || listed == masked)};
    const size_t count = listed ? listed : masked;
    for (size_t i = 0; i < count; i++) {
        word += strspn(word, " ,");
        const bw_phrase meaning = bw_phrase_of(word, strcspn(word, " ,"));
        word += strcspn(word, " ,");
        scheme.conditions[i].value = listed ? values[i] : masks[i];
        scheme.conditions[i].mask = scheme.masked ? bits_of(masks[i]) & width : 0;
        scheme.conditions[i].good =
            is_good(&meaning, scheme.masked && scheme.conditions[i].value == 0);
        scheme.count = scheme.masked || scheme.conditions[i].good ? count : scheme.count;
    }
    return scheme;
}

bw_verdict bw_cf_verdict(const bw_cf_scheme *scheme, double flag) {
    if (!scheme->count)
        return BW_NO_VERDICT;
    bool good = scheme->masked || isnan(flag);
    for (size_t i = 0; i < scheme->count && !isnan(flag); i++) {
        const double value = scheme->conditions[i].value;
        const uint64_t mask = scheme->conditions[i].mask;
        if (!scheme->masked)
            good |= flag == value && scheme->conditions[i].good;
        else if (mask && !((bits_of(flag) ^ bits_of(value)) & mask))
            good &= scheme->conditions[i].good;
    }
    return good ? BW_GOOD : BW_BAD;
}

int bw_cf_flag_weight(const bw_cf_file *file, const bw_cf_variable *v) {
    const bw_phrase words =
        bw_words(bw_format(file->context->arena, "%s %s", v->name, v->standard_name));
    return bw_mentions(&words, "agg|aggregate|rollup|primary|overall")
               ? 2
               : bw_cf_scheme_of(file, v).count > 0;
}

/* WAVEWATCH III gives its periods of the whole sea the standard names of the wind sea's. */
static const char *trusted_standard_name(const bw_cf_variable *v) {
    const bw_phrase name = bw_words(v->name);
    return bw_term_for(&name, "t01|t02|t0m1") >= 0 ? "" : v->standard_name;
}

/* The word between the names keeps "density maximum" and "wave period" from making a "maximum
 * wave". */
static const char *words_of(bw_arena *arena, const bw_cf_variable *v) {
    return bw_format(arena, "%s %s%s%s %s", v->name, trusted_standard_name(v),
                     *v->standard_name && *v->long_name ? " or " : " ", v->long_name, v->units);
}

bw_candidate bw_cf_candidate(const bw_cf_file *file, size_t index) {
    const bw_cf_variable *v = &file->variables[index];
    return (bw_candidate){(int)index, v->name, words_of(file->context->arena, v), v->units,
                          .standard_name = trusted_standard_name(v)};
}

static const char *const remarks[] = {"convention", "comment", "description"};

/* Models call a direction "to" where it also counts from the east. SWAN says that once for the
 * whole file, and ADCIRC in the unit, as "degrees_CW_from_East" although its angles are SWAN's. */
static bool counts_from_east(const bw_cf_file *file, const bw_cf_variable *v) {
    const char *texts[BW_COUNT(remarks) + 3] = {
        [BW_COUNT(remarks)] = v->long_name,
        v->units,
        bw_cf_text(file, NC_GLOBAL, "Directional_convention")};
    for (size_t i = 0; i < BW_COUNT(remarks); i++)
        texts[i] = bw_cf_text(file, v->id, remarks[i]);
    bool found = false;
    for (size_t i = 0; i < BW_COUNT(texts); i++) {
        const bw_phrase words = bw_words(texts[i]);
        const char *meaning = bw_direction_stated_in(&words);
        found |=
            (meaning && strcmp(meaning, "cartesian") == 0) || bw_mentions(&words, "cw from east");
    }
    return found;
}

/* The standard name outweighs the others, and a remark counts where no name says anything. */
const char *bw_cf_settle_direction(const bw_cf_file *file, const bw_cf_variable *v, bool chosen,
                                   bw_covariate_source *source) {
    const bw_phrase standard = bw_words(v->standard_name);
    const char *meaning = bw_direction_stated_in(&standard);
    const char *by = "standard_name";
    for (size_t i = 0; !meaning && !source->stated && i < BW_COUNT(remarks); i++) {
        by = remarks[i];
        const bw_phrase words = bw_words(bw_cf_text(file, v->id, by));
        meaning = bw_direction_stated_in(&words);
        if (meaning && strcmp(meaning, "to") == 0 && bw_mentions(&words, "from|positive|increas*"))
            meaning = NULL; /* "positive towards the east" is about the angle */
    }
    const char *said = meaning ? meaning : source->stated ? source->meaning : "to";
    const bool cartesian = strcmp(said, "from") != 0 && counts_from_east(file, v);
    meaning = cartesian ? "cartesian" : meaning;
    if (!meaning)
        return NULL;
    const bool differs = strcmp(meaning, source->meaning) != 0;
    if (chosen) {
        source->overruled = differs;
        return NULL;
    }
    const char *warning = NULL;
    if (cartesian)
        warning =
            bw_format(file->context->arena,
                      "%s is taken as \"cartesian\": where the waves go, anticlockwise from east; "
                      "--directions chooses.",
                      v->name);
    else if (differs)
        warning = bw_format(
            file->context->arena,
            "%s is taken as \"%s\", as its %s says, and not as \"%s\"; --directions chooses.",
            v->name, meaning, by, source->meaning);
    source->meaning = meaning;
    source->stated = true;
    return warning;
}
