/* Which column of a table holds what. The time is found first; then the height, by the most usual
 * name, and its unit, from the header or the preamble; then flags, stations and the user's
 * conditions. */
#include "fit/record/layout.h"

char *bw_next_item(bw_arena *arena, const char **list) {
    if (!*list || !**list)
        return NULL;
    const size_t length = strcspn(*list, ",");
    char *item = bw_copy(arena, *list, length);
    *list += length + ((*list)[length] == ',');
    return item ? bw_trimmed(item) : NULL;
}

static bool may_hold_heights(const bw_excerpt *e, const bw_table_layout *layout, int c) {
    const bw_cell_kind kind = e->columns[c].kind;
    if (bw_is_time_column(&layout->time, c))
        return false;
    /* A record may begin with nothing but codes for missing values. */
    return kind == BW_NUMBER_CELL || (layout->time.form != BW_NO_TIME && kind < BW_NUMBER_CELL &&
                                      e->columns[c].heading.rank >= BW_SURE_RANK);
}

/* Whether the excerpt has nothing in a column but blanks, words and codes for missing values. */
static bool looks_empty(const bw_excerpt *e, int c) {
    const bw_extent extent = bw_extent_of(e, c);
    return !(extent.least < extent.most || (extent.least > -9 && extent.least < 99));
}

/* By its name, and of equal names one that begins with values is the better. */
static int height_score(const bw_excerpt *e, int c) {
    return c < 0 ? -1 : 2 * e->columns[c].heading.rank + !looks_empty(e, c);
}

/* The best, after column `taken`; -1 if there is none. */
static int best_named(const bw_excerpt *e, const bw_table_layout *layout, int taken) {
    int best = -1;
    for (int c = 0; c < e->column_count; c++)
        if (c != taken && e->columns[c].heading.role == BW_HEIGHT_COLUMN &&
            may_hold_heights(e, layout, c) && height_score(e, c) > height_score(e, best))
            best = c;
    return best;
}

/* The one column that measures anything, if its name does not speak against it; else -1. */
static int only_quantity(const bw_excerpt *e, const bw_table_layout *layout) {
    int found = -1;
    for (int c = 0; c < e->column_count; c++) {
        const bw_role role = e->columns[c].heading.role;
        if (role > BW_OTHER_QUANTITY_COLUMN || !may_hold_heights(e, layout, c) ||
            (e->usual->count > 1 && bw_extent_of(e, c).counts_up))
            continue;
        if (found >= 0 || role != BW_UNKNOWN_COLUMN)
            return -1;
        found = c;
    }
    return found;
}

static void refuse_no_height(const bw_excerpt *e, bw_table_layout *layout) {
    const int other = bw_column_in_role(e, BW_OTHER_HEIGHT_COLUMN);
    if (e->unmatched)
        layout->fault = bw_format(
            e->arena,
            "no height column can be told, as the header on line %d has %zu names and the rows "
            "%zu cells; give its number with --column%s",
            e->unmatched->line, e->unmatched->count, e->usual->count,
            e->delimiter == ',' ? ", or if commas also mark decimals, save with semicolons" : "");
    else
        layout->fault = bw_format(
            e->arena,
            "no height column: none has a name of the significant wave height, such as Hs or "
            "Hm0%s; %s; choose one by name or number with --column",
            other < 0 ? ""
                      : bw_format(e->arena, ", and %s is another height", e->columns[other].name),
            bw_list_columns(e));
}

static void take_chosen(const bw_excerpt *e, const char *name, bw_table_layout *layout) {
    const int c = layout->height = bw_column_called(e, name);
    if (c < 0) {
        layout->fault =
            bw_format(e->arena, "--column %s names no column; %s", name, bw_list_columns(e));
        return;
    }
    const bw_role role = e->columns[c].heading.role;
    layout->sure = true;
    if (bw_is_time_column(&layout->time, c))
        layout->fault =
            bw_format(e->arena, "--column %s is a part of the time; %s", name, bw_list_columns(e));
    else if (role == BW_OTHER_HEIGHT_COLUMN || role == BW_OTHER_QUANTITY_COLUMN)
        layout->warnings[0] = bw_format(
            e->arena, "%s is not the significant wave height, which the optimiser expects.",
            e->columns[c].name);
}

/* Where each row names its own quantity, the column of values may hold Hmax or a period. */
static const char *other_quantity_fault(const bw_excerpt *e) {
    for (int c = 0; c < e->column_count; c++) {
        const bw_phrase name = bw_words(e->columns[c].name);
        if (!bw_mentions(&name, "variable|paramet*|quantity|grootheid"))
            continue;
        for (size_t r = 0; r < e->data_count; r++) {
            const char *cell = bw_cell_at(e->data[r], c);
            const bw_role role = bw_heading_of(cell).role;
            if (role == BW_OTHER_HEIGHT_COLUMN || role == BW_OTHER_QUANTITY_COLUMN)
                return bw_format(e->arena,
                                 "the rows hold other quantities than the significant wave "
                                 "height, such as %s; choose the rows with --where %s=NAME",
                                 cell, e->columns[c].name);
        }
    }
    return NULL;
}

static void find_height(const bw_excerpt *e, const bw_record_options *options,
                        bw_table_layout *layout) {
    if (options->column) {
        take_chosen(e, options->column, layout);
        return;
    }
    const int best = best_named(e, layout, -1);
    const int second = best_named(e, layout, best);
    const int rank = best < 0 ? 0 : e->columns[best].heading.rank;
    const int second_rank = second < 0 ? -1 : e->columns[second].heading.rank;
    layout->height = best >= 0 ? best : only_quantity(e, layout);
    layout->sure = rank >= BW_SURE_RANK;
    if (layout->height < 0)
        refuse_no_height(e, layout);
    else if (second >= 0 && height_score(e, second) == height_score(e, best))
        layout->fault =
            bw_format(e->arena,
                      "columns %d (%s) and %d (%s) may each be the height; choose one "
                      "by name or number with --column",
                      best + 1, e->columns[best].name, second + 1, e->columns[second].name);
    else if (second_rank >= BW_SURE_RANK)
        layout->warnings[0] = bw_format(
            e->arena,
            "%s is taken as the height, and not %s, where both have a value; --column chooses.",
            e->columns[best].name, e->columns[second].name);
    else if (!layout->sure && (e->header || e->usual->count > 1))
        layout->warnings[0] = bw_format(
            e->arena,
            "no column has a name of the significant wave height, so \"%s\" is taken for it; "
            "--column confirms that.",
            bw_column_name(e, layout->height));
    if (!layout->fault && !layout->sure && !options->where)
        layout->fault = other_quantity_fault(e);
}

/* Such as "Units: feet" or "Hs in cm", but not "Depth: 60 ft". */
static const bw_length_unit *unit_in_words(const char *words, size_t length, const char *column,
                                           bool whole_line) {
    const bw_phrase phrase = bw_phrase_of(words, length);
    const bw_phrase name = bw_words(column);
    const bool about_units =
        whole_line && bw_mentions(&phrase, "unit|units|einheit*|eenhe*|unite*|unidad*|enhet");
    const bool about_height = (name.text[1] && strstr(phrase.text, name.text)) ||
                              bw_mentions(&phrase, "hs|hm0|wave height*|heights");
    const bool about_more = bw_mentions(&phrase, "depth|elevation|altitude|tide|level|dd|yyyy|hh|"
                                                 "*tiefe|*diepte|position|distance|rain*");
    return (about_units || about_height) && !about_more ? bw_length_unit_in(words, length) : NULL;
}

/* A line that names several units may still have a clause about the height alone. */
static const bw_length_unit *unit_in_line(const char *line, const char *column) {
    const bw_length_unit *unit = unit_in_words(line, strcspn(line, "\n"), column, true);
    while (!unit && *line && *line != '\n') {
        const size_t length = strcspn(line, ",;\n");
        unit = unit_in_words(line, length, column, false);
        line += length + (line[length] == ',' || line[length] == ';');
    }
    return unit;
}

static void find_unit_in_preamble(const bw_excerpt *e, bw_table_layout *layout) {
    for (size_t r = e->start; r-- > 0 && !layout->unit;) {
        const bw_row *row = &e->rows[r];
        if (row != e->header)
            layout->unit = unit_in_line(row->text, e->columns[layout->height].name);
        if (layout->unit && layout->unit != bw_length_unit_at(0))
            layout->warnings[1] = bw_format(
                e->arena, "heights are taken to be in %s, as line %d says; --unit overrules.",
                layout->unit->name, row->line);
    }
}

/* Among whole centimetres or millimetres, a spreadsheet's 1,034 is a storm and not a calm. */
static bool groups_thousands(const bw_excerpt *e, const bw_table_layout *layout) {
    if (!layout->unit || layout->unit->per_metre < 100)
        return false;
    bool whole = layout->unit->per_metre > 100; /* any sea may be over 1000 mm throughout */
    for (size_t r = 0; r < e->data_count; r++) {
        const char *cell = bw_cell_at(e->data[r], layout->height);
        double value = 0;
        if (!bw_cell_number(cell, &value) || value <= 0 || bw_may_group_thousands(cell))
            continue;
        if (strpbrk(cell, ".,"))
            return false;
        whole |= value != 99 && value < 999; /* not merely a code */
    }
    return whole;
}

static void find_unit(const bw_excerpt *e, const bw_record_options *options,
                      bw_table_layout *layout) {
    const bw_column *column = &e->columns[layout->height];
    const bw_role role = column->heading.role;
    const bool wave = role == BW_OTHER_HEIGHT_COLUMN || role == BW_HEIGHT_COLUMN || !*column->name;
    layout->unit = bw_unit_in_name(column->name);
    layout->unit = layout->unit ? layout->unit : bw_unit_in_name(column->notes);
    if (!wave && layout->unit && strcmp(layout->unit->name, "mm") == 0)
        layout->unit = NULL; /* rain, which is fitted as it stands */
    if (options->unit >= 0) {
        const bw_length_unit *given = bw_length_unit_at((size_t)options->unit);
        if (layout->unit && layout->unit != given)
            layout->warnings[1] = bw_format(e->arena, "the header says %s, but --unit %s is used.",
                                            layout->unit->name, given->name);
        layout->unit = given;
    } else if (!layout->unit) {
        layout->unit_column = bw_column_in_role(e, BW_UNIT_COLUMN);
        find_unit_in_preamble(e, layout);
    }
    layout->grouped = groups_thousands(e, layout);
    layout->is_height = wave || layout->unit;
}

static void find_time(const bw_excerpt *e, const bw_record_options *options,
                      bw_table_layout *layout) {
    const int chosen = options->time_column ? bw_column_called(e, options->time_column) : -1;
    layout->time = bw_find_time(e, chosen, options->time_units);
    if (options->time_column && chosen < 0) {
        layout->fault = bw_format(e->arena, "--time-column %s names no column; %s",
                                  options->time_column, bw_list_columns(e));
        return;
    }
    const int named = chosen >= 0 ? chosen : bw_column_in_role(e, BW_TIME_COLUMN);
    const bool list = options->kind > 0 || options->years > 0; /* which needs no times */
    if (layout->time.form == BW_NO_TIME && named >= 0 && (chosen >= 0 || !list))
        layout->fault = bw_format(
            e->arena,
            "\"%.40s\" in %s is no date that can be read; write it like 2016-01-31 18:30, give the "
            "origin of a count with --time-units, or choose another column with --time-column",
            bw_cell_at(e->usual, named), bw_column_name(e, named));
    else if (options->time_units && layout->time.form != BW_ELAPSED)
        layout->fault = "--time-units finds no column of numbers that are times in those units; "
                        "name it with --time-column";
    if (layout->time.may_be_from_1950)
        layout->warnings[2] =
            bw_format(e->arena,
                      "the numbers in %s are taken as a spreadsheet's days since 1899-12-30, but "
                      "they may be days since 1950, which is 50 years later; --time-units \"days "
                      "since 1950-01-01\" says so.",
                      bw_column_name(e, layout->time.date.first));
}

static int first_of_kind(const bw_excerpt *e, bw_cell_kind kind, int from) {
    for (int c = from; c < e->column_count; c++)
        if (e->columns[c].kind == kind && e->columns[c].heading.role != BW_COUNT_COLUMN)
            return c;
    return -1;
}

/* Classes are ranges in one column, bounds in two, or middles. False if the table has none. */
static bool find_classes(const bw_excerpt *e, bw_table_layout *layout) {
    const int range = first_of_kind(e, BW_RANGE_CELL, 0);
    int count = bw_column_in_role(e, BW_COUNT_COLUMN);
    if (count >= 0 && bw_extent_of(e, count).counts_up && range < 0)
        return false;
    if (count < 0 && range >= 0 && e->usual->count == 2 &&
        e->columns[1 - range % 2].heading.role == BW_UNKNOWN_COLUMN)
        count = 1 - range % 2;
    layout->exceedances = bw_column_in_role(e, BW_EXCEEDANCE_COLUMN);
    if (count < 0 && range < 0 && layout->exceedances < 0)
        return false;
    layout->height = range >= 0 ? range : first_of_kind(e, BW_NUMBER_CELL, 0);
    layout->count = count;
    layout->sure = true;
    const int next = range < 0 ? first_of_kind(e, BW_NUMBER_CELL, layout->height + 1) : -1;
    if (next == layout->height + 1 && e->columns[next].heading.role <= BW_OTHER_HEIGHT_COLUMN)
        layout->upper = next;
    if (count < 0 || layout->height < 0)
        layout->fault = bw_format(e->arena,
                                  "a table of height classes needs the classes and a column named "
                                  "count or occurrences, not cumulated; %s",
                                  bw_list_columns(e));
    return true;
}

/* The higher, the more surely a column of flags speaks of the height; 0 if it does not. */
static int flag_rank(const bw_excerpt *e, const bw_column *flag, int height) {
    const bw_phrase name = bw_words(flag->name);
    if (flag->heading.role != BW_FLAG_COLUMN || bw_mentions(&name, "tests"))
        return 0; /* "qc_tests" has a digit for each test, and no verdict */
    if (bw_repeats_name(flag->name, e->columns[height].name))
        return 3;
    for (int c = 0; c < e->column_count; c++)
        if (e->columns[c].heading.role == BW_HEIGHT_COLUMN &&
            e->columns[c].heading.rank >= BW_SURE_RANK &&
            bw_repeats_name(flag->name, e->columns[c].name))
            return 0;
    return bw_flags_a_height(flag->name) ? 2 : flag->heading.rank;
}

/* The height's own flag, or else the general one that follows it most closely. */
static int find_flag(const bw_excerpt *e, int height) {
    int best = -1;
    int most = 0;
    for (int i = 1; i < e->column_count; i++) {
        const int c = (height + i) % e->column_count;
        const int rank = flag_rank(e, &e->columns[c], height);
        best = rank > most ? c : best;
        most = rank > most ? rank : most;
    }
    return best;
}

static void add_condition(bw_table_layout *layout, int column, const char *value) {
    if (layout->condition_count == BW_MOST_CONDITIONS)
        layout->fault = "--where has more conditions than the limit of 8";
    else
        layout->conditions[layout->condition_count++] = (bw_condition){column, value};
}

static void find_conditions(const bw_excerpt *e, const bw_record_options *options,
                            bw_table_layout *layout) {
    const char *list = options->where;
    for (char *item = NULL; (item = bw_next_item(e->arena, &list));) {
        char *equals = strchr(item, '=');
        if (equals)
            *equals = '\0';
        const int column = equals ? bw_column_called(e, bw_trimmed(item)) : -1;
        if (column >= 0)
            add_condition(layout, column, bw_trimmed(equals + 1));
        else
            layout->fault = bw_format(e->arena, "--where needs COLUMN=VALUE, but has %s; %s", item,
                                      bw_list_columns(e));
    }
    if (options->station && layout->station >= 0)
        add_condition(layout, layout->station, options->station);
    else if (options->station)
        layout->fault = bw_format(e->arena,
                                  "--station finds no column of stations; %s; use --where "
                                  "COLUMN=VALUE",
                                  bw_list_columns(e));
}

/* A line of the preamble may say which way the directions point. */
static void find_stated_direction(const bw_excerpt *e, bw_covariate_source *source) {
    for (size_t r = 0; !source->stated && r < e->start; r++) {
        const bw_phrase line = bw_phrase_of(e->rows[r].text, strcspn(e->rows[r].text, "\n"));
        const bool about =
            bw_mentions(&line, "direction*") || strstr(line.text, bw_words(source->name).text);
        const char *meaning =
            about && &e->rows[r] < e->header && !bw_mentions(&line, "wind|winds|current*")
                ? bw_direction_stated_in(&line)
                : NULL;
        source->meaning = meaning ? meaning : source->meaning;
        source->stated = meaning != NULL;
    }
}

/* A height that states no unit has that of the first. */
static void consider_height(const bw_excerpt *e, const bw_record_options *options, int c,
                            bw_table_layout *layout) {
    const bw_column *column = &e->columns[c];
    const bw_length_unit *unit = bw_unit_in_name(column->name);
    unit = unit ? unit : bw_unit_in_name(column->notes);
    unit = unit && options->unit < 0 ? unit : layout->unit;
    if (!options->column && layout->unit_column < 0)
        bw_consider_height((bw_candidate){c, column->name}, column->heading.rank,
                           unit ? 1 / unit->per_metre : 1, &layout->beside);
}

static void locate(const bw_excerpt *e, bw_side_column *side) {
    const int column = side->source.column;
    if (side->holds == BW_OBS_DIRECTION)
        find_stated_direction(e, &side->source);
    for (int c = 0; c < e->column_count; c++)
        if (e->columns[c].heading.role == BW_FLAG_COLUMN &&
            bw_repeats_name(e->columns[c].name, side->source.name))
            side->flag = c;
    if (e->delimiter == ' ' && bw_is_lined_up(e, column))
        side->span = bw_span_of(e->usual, (size_t)column);
}

static void find_covariates(const bw_excerpt *e, const bw_record_options *options,
                            bw_table_layout *layout) {
    for (int c = 0; c < e->column_count && layout->is_height && layout->count < 0; c++) {
        const bw_column *column = &e->columns[c];
        if (c == layout->height || column->kind > BW_NUMBER_CELL ||
            bw_is_time_column(&layout->time, c))
            continue;
        if (column->heading.role == BW_HEIGHT_COLUMN && column->heading.rank >= BW_SURE_RANK) {
            consider_height(e, options, c, layout);
            continue;
        }
        const char *words =
            bw_format(e->arena, "%s %s %s", column->group, column->name, column->notes);
        /* A bare "Dir" after a speed is that of the wind or the current. */
        const bw_phrase before = bw_words(c ? column[-1].name : "");
        const bw_phrase name = bw_words(column->name);
        if (bw_mentions(&before, "*speed|*spd") && bw_mentions(&name, "dir|direction") &&
            !bw_mentions(&name, "wave*|peak|mean"))
            words = bw_format(e->arena, "wind %s", words);
        const char *unit = bw_format(e->arena, "%s %s", column->name, column->notes);
        bw_consider_covariate(
            options, (bw_candidate){c, bw_column_name(e, c), words, unit, looks_empty(e, c)},
            &layout->beside);
    }
    bw_settle_columns(e->columns[layout->height].name, &layout->beside);
    for (size_t i = 0; i < layout->beside.count; i++)
        locate(e, &layout->beside.items[i]);
}

static bool is_read(const bw_table_layout *layout, int c) {
    bool read = bw_is_time_column(&layout->time, c);
    const int columns[] = {layout->height, layout->unit_column, layout->flag,       layout->station,
                           layout->upper,  layout->count,       layout->exceedances};
    for (size_t i = 0; i < BW_COUNT(columns); i++)
        read |= columns[i] == c;
    for (size_t i = 0; i < layout->condition_count; i++)
        read |= layout->conditions[i].column == c;
    const bw_side_column *side = layout->beside.items;
    for (; side < layout->beside.items + layout->beside.count; side++)
        read |= side->holds != BW_OBS_UNKNOWN && (side->source.column == c || side->flag == c);
    return read;
}

static void measure_rows(const bw_excerpt *e, bw_table_layout *layout) {
    const bool spaced = e->delimiter == ' ';
    layout->delimiter = e->delimiter;
    layout->cells = spaced      ? e->usual->count
                    : e->header ? e->header->count
                                : (size_t)e->column_count;
    layout->ends_in_words = e->columns[layout->cells - 1].kind == BW_WORDS_CELL &&
                            (size_t)layout->height + 1 < layout->cells;
    layout->lined_up = spaced && layout->cells > 1 && bw_is_lined_up(e, layout->height);
    if (layout->lined_up)
        layout->span = bw_span_of(e->usual, (size_t)layout->height);
    for (int c = 0; c < e->column_count; c++)
        layout->needed = is_read(layout, c) ? (size_t)c + 1 : layout->needed;
    /* A cell that the usual row lacks may stand before the height. */
    if (layout->lined_up && e->header && e->header->count > layout->cells)
        layout->needed += e->header->count - layout->cells;
}

bw_table_layout bw_lay_out(const bw_excerpt *e, const bw_record_options *options) {
    bw_table_layout layout = {.height = -1,
                              .unit_column = -1,
                              .flag = -1,
                              .station = -1,
                              .upper = -1,
                              .count = -1,
                              .exceedances = -1};
    find_time(e, options, &layout);
    if (!layout.fault && (layout.time.form != BW_NO_TIME || !find_classes(e, &layout)))
        find_height(e, options, &layout);
    if (layout.fault)
        return layout;
    find_unit(e, options, &layout);
    layout.is_height |= layout.count >= 0;
    layout.flag = find_flag(e, layout.height);
    layout.general_flag = layout.flag >= 0 && !bw_flags_a_height(e->columns[layout.flag].name);
    layout.station = bw_column_in_role(e, BW_STATION_COLUMN);
    layout.station = layout.station == layout.height ? -1 : layout.station;
    find_conditions(e, options, &layout);
    find_covariates(e, options, &layout);
    measure_rows(e, &layout);
    return layout;
}
