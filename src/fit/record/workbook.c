/* Excel workbooks (ECMA-376). The parts of the archive are parsed by expat, and a sheet is written
 * out as delimited text, one line for each row, so that it is understood like any other table.
 * Cells whose format shows a date or a time are written as such, in the workbook's own date system.
 */

#include <stdlib.h>

#include <expat.h>

#include "fit/record/rows.h"

enum { MOST_SHEETS = 1000, MOST_ROWS = 1 << 20, MOST_COLUMNS = 1 << 14, MOST_FORMAT_ID = 1 << 16 };
enum { SHOWS_DATE = 1, SHOWS_CLOCK = 2 };
#define DELIMITER "|"

typedef struct {
    const char *name, *id, *target;
    bool hidden;
} worksheet;

typedef struct {
    bw_raw_record *raw;
    const char *name;
    const bw_packed_file *members;
    size_t member_count;
    XML_Parser parser;
    const char *fault;

    worksheet sheets[MOST_SHEETS];
    size_t sheet_count;
    bool from_1904;
    unsigned char formats[MOST_FORMAT_ID]; /* what each number format shows */
    bw_text styles;                        /* the same for each cell style, a byte each */
    bw_text strings, offsets;              /* the shared strings, and a size_t for each */
    bool in_styles, in_text, in_phonetic;

    bw_text value, out;               /* of the cell, and of the worksheet */
    long row, column, written, style; /* `written` is the last column that `out` has reached */
    char type;
    bool wide; /* the sheet has more than one column */
} workbook;

static const char *local_name(const char *name) {
    const char *colon = strrchr(name, ':');
    return colon ? colon + 1 : name;
}

static bool is(const char *element, const char *name) {
    return strcmp(local_name(element), name) == 0;
}

/* expat gives the declaration of a prefix, such as xmlns:r, as one more attribute. */
static const char *attribute(const char **attributes, const char *name) {
    for (; *attributes; attributes += 2)
        if (is(*attributes, name) && strncmp(*attributes, "xmlns:", strlen("xmlns:")) != 0)
            return attributes[1];
    return "";
}

static long whole_attribute(const char **attributes, const char *name) {
    return strtol(attribute(attributes, name), NULL, 10);
}

static void fail(workbook *w, const char *fault) {
    w->fault = w->fault ? w->fault : fault;
    XML_StopParser(w->parser, XML_FALSE);
}

/* Quoted text, escapes, colours and locales show nothing. An "m" alone is a month. */
static unsigned char shown_by(const char *code) {
    unsigned char shows = 0;
    bool month = false;
    for (const char *c = code; *c && *c != ';'; c += *c != 0) {
        if (*c == '"' || (*c == '[' && (c[1] | 0x20) != 'h'))
            c += 1 + strcspn(c + 1, *c == '"' ? "\"" : "]");
        else if (strchr("\\_*", *c))
            c++;
        else if (*c == '0' && !shows && !month)
            return 0;
        else
            shows |= strchr("yYdD", *c) ? SHOWS_DATE : strchr("hHsS", *c) ? SHOWS_CLOCK : 0;
        month |= (*c | 0x20) == 'm';
    }
    return shows ? shows : month && !strpbrk(code, "#0") ? SHOWS_DATE : 0;
}

static void set_built_in_formats(unsigned char *formats) {
    static const unsigned char runs[][3] = {
        {14, 17, SHOWS_DATE},  {18, 21, SHOWS_CLOCK}, {22, 22, SHOWS_DATE},  {27, 31, SHOWS_DATE},
        {32, 35, SHOWS_CLOCK}, {36, 36, SHOWS_DATE},  {45, 47, SHOWS_CLOCK}, {50, 58, SHOWS_DATE}};
    for (size_t i = 0; i < BW_COUNT(runs); i++)
        memset(formats + runs[i][0], runs[i][2], (size_t)runs[i][1] - runs[i][0] + 1);
}

/* The workbook, its relationships and its styles. */
static void begin_setting(void *data, const char *element, const char **attributes) {
    workbook *w = data;
    bw_arena *arena = w->raw->context->arena;
    const long id = whole_attribute(attributes, "numFmtId");
    const bool known = id >= 0 && id < MOST_FORMAT_ID;
    if (is(element, "workbookPr") && *attribute(attributes, "date1904")) {
        w->from_1904 = strchr("1t", *attribute(attributes, "date1904"));
    } else if (is(element, "sheet") && w->sheet_count == MOST_SHEETS) {
        fail(w, "it has more sheets than the limit of 1000");
    } else if (is(element, "sheet")) {
        w->sheets[w->sheet_count++] =
            (worksheet){bw_format(arena, "%s", attribute(attributes, "name")),
                        bw_format(arena, "%s", attribute(attributes, "id")), "",
                        strstr(attribute(attributes, "state"), "idden") != NULL};
    } else if (is(element, "Relationship")) {
        const char *target = attribute(attributes, "Target");
        for (worksheet *s = w->sheets; s < w->sheets + w->sheet_count; s++)
            if (!*s->target && strcmp(s->id, attribute(attributes, "Id")) == 0)
                s->target = bw_format(arena, "%s%s", *target == '/' ? "" : "xl/",
                                      target + (*target == '/'));
    } else if (is(element, "numFmt") && known && !w->styles.length) {
        w->formats[id] = shown_by(attribute(attributes, "formatCode"));
    } else if (is(element, "xf") && w->in_styles) {
        bw_text_append(&w->styles, known ? (const char *)&w->formats[id] : "", 1);
    }
    w->in_styles |= is(element, "cellXfs");
}

static void begin_content(void *data, const char *element, const char **attributes) {
    workbook *w = data;
    const char *name = local_name(element);
    w->in_phonetic |= strcmp(name, "rPh") == 0;
    w->in_text = !w->in_phonetic && (*name == 'v' || *name == 't') && !name[1];
    if (strcmp(name, "row") == 0) {
        const long row =
            *attribute(attributes, "r") ? whole_attribute(attributes, "r") : w->row + 1;
        if (row <= w->row || row > MOST_ROWS)
            fail(w, "its rows are out of order");
        for (; !w->fault && w->row < row; w->row++)
            bw_text_append(&w->out, "\n", w->row > 0);
        w->column = 0;
        w->written = 1;
    } else if (strcmp(name, "c") == 0) {
        long column = 0;
        for (const char *c = attribute(attributes, "r"); bw_is_letter(*c) && column <= MOST_COLUMNS;
             c++)
            column = 26 * column + (*c | 0x20) - 'a' + 1;
        if ((column && column <= w->column) || column > MOST_COLUMNS || w->column == MOST_COLUMNS)
            fail(w, "its cells are out of order");
        w->column = column ? column : w->column + 1;
        w->style = whole_attribute(attributes, "s");
        const char *type = attribute(attributes, "t");
        w->type = *(strcmp(type, "str") == 0 ? "i" : *type ? type : "n");
    }
    if (strcmp(name, "c") == 0 || strcmp(name, "si") == 0)
        w->value.length = 0;
}

static void take_text(void *data, const char *text, int length) {
    workbook *w = data;
    if (w->in_text)
        bw_text_append(&w->value, text, (size_t)length);
}

/* The character of an escape such as _x000D_ (ECMA-376 part 1, 22.9.2.19) at `at`, or 0. Writers
 * need it for ASCII alone. */
static char escaped_character(const char *at) {
    if (strncmp(at, "_x00", 4) != 0 || strspn(at + 4, "0123456789abcdefABCDEF") != 2 ||
        at[6] != '_')
        return '\0';
    const long code = strtol(at + 4, NULL, 16);
    return (char)(code >= 0x80 ? 0 : code < ' ' ? ' ' : code);
}

/* Readies a whole value to be one cell of a line. expat may deliver an escape in pieces. */
static void finish_value(bw_text *value) {
    if (!value->length || value->failed)
        return;
    char *out = value->data;
    for (const char *in = value->data; *in; out++) {
        const char escaped = (char)(*in == '_' ? escaped_character(in) : 0);
        const char c = (char)(escaped ? escaped : *in);
        in += escaped ? strlen("_x000D_") : 1;
        *out = (char)(strchr(DELIMITER "\"\r\n", c) ? ' ' : c);
    }
    *out = '\0';
    value->length = (size_t)(out - value->data);
}

/* Day 60 of the 1900 system is a leap day that never was, and no record is that old. A clock that
 * was filled down keeps its whole days as hours, but from 1940 on they are a date. */
static void add_number(workbook *w, const char *text) {
    const int shows =
        w->style >= 0 && (size_t)w->style < w->styles.length ? w->styles.data[w->style] : 0;
    double days = 0;
    const bool timely = shows && bw_parse_number(text, &days) && days >= 0 && days < 140000;
    const long seconds = timely ? lround((days - floor(days)) * BW_DAY) : 0;
    if (timely && shows & SHOWS_CLOCK && days <= (shows & SHOWS_DATE ? 60 : 14610)) {
        bw_text_add(&w->out, "%02ld:%02ld:%02ld", 24 * (long)days + seconds / 3600,
                    seconds / 60 % 60, seconds % 60);
    } else if (timely && days > 60) {
        const bw_date d =
            bw_date_at((floor(days) - (w->from_1904 ? 24107 : 25569)) * BW_DAY + (double)seconds);
        bw_text_add(&w->out, "%04d-%02d-%02d", d.year, d.month, d.day);
        if (d.hour || d.minute || seconds % 60)
            bw_text_add(&w->out, " %02d:%02d:%02ld", d.hour, d.minute, seconds % 60);
    } else {
        bw_text_append(&w->out, text, strlen(text));
    }
}

static void end_cell(workbook *w) {
    const char *text = w->value.data;
    if (w->type == 's') {
        const size_t index = strtoul(text, NULL, 10);
        size_t offset = 0;
        if (index >= w->offsets.length / sizeof offset || w->strings.failed) {
            fail(w, "a cell's text is missing");
            return;
        }
        memcpy(&offset, w->offsets.data + index * sizeof offset, sizeof offset);
        text = w->strings.data + offset;
    }
    w->wide |= w->column > 1;
    for (; w->written < w->column; w->written++)
        bw_text_append(&w->out, DELIMITER, 1);
    if (w->type == 'n')
        add_number(w, text);
    else if (w->type == 'e') /* such as #N/A, which would begin a comment */
        bw_text_add(&w->out, "NaN");
    else
        bw_text_append(&w->out, text, strlen(text));
    if (w->out.length > BW_MOST_RECORD_BYTES)
        fail(w, "a sheet unpacks to more than the limit of 1024 MB");
}

static void end_element(void *data, const char *element) {
    workbook *w = data;
    const char *name = local_name(element);
    w->in_text = false;
    w->in_phonetic &= strcmp(name, "rPh") != 0;
    w->in_styles &= strcmp(name, "cellXfs") != 0;
    if (strcmp(name, "si") == 0) {
        finish_value(&w->value);
        bw_text_append(&w->offsets, (const char *)&w->strings.length, sizeof w->strings.length);
        bw_text_append(&w->strings, w->value.length ? w->value.data : "", w->value.length + 1);
    } else if (strcmp(name, "c") == 0 && w->value.length && !w->fault) {
        finish_value(&w->value);
        end_cell(w);
    }
}

static void refuse_doctype(void *data, const char *name, const char *system, const char *id,
                           int subset) {
    (void)name, (void)system, (void)id, (void)subset;
    fail(data, "it declares a document type, which no workbook does");
}

/* A part that the workbook lacks is passed over. */
static bool parse(workbook *w, const char *part, XML_StartElementHandler begin) {
    const bw_packed_file *m = w->members;
    while (m < w->members + w->member_count && !bw_same_name(m->name, part))
        m++;
    if (m == w->members + w->member_count)
        return true;
    w->parser = XML_ParserCreate(NULL);
    w->raw->context->arena->failed |= !w->parser;
    if (!w->parser)
        return false;
    XML_SetUserData(w->parser, w);
    XML_SetElementHandler(w->parser, begin, end_element);
    XML_SetCharacterDataHandler(w->parser, take_text);
    XML_SetStartDoctypeDeclHandler(w->parser, refuse_doctype);
    enum { BLOCK = 1 << 20 }; /* expat copies what it is given */
    bool sound = true;
    for (size_t at = 0; sound && at <= m->bytes.length; at += BLOCK) {
        const size_t left = m->bytes.length - at;
        sound = XML_Parse(w->parser, m->bytes.data + at, left < BLOCK ? (int)left : BLOCK,
                          left < BLOCK) == XML_STATUS_OK;
    }
    if (!sound)
        bw_say(w->raw->context->errors, (bw_place){w->name, 0},
               "the workbook cannot be read: %s, in %s; open it in Excel and choose Save As",
               w->fault ? w->fault : XML_ErrorString(XML_GetErrorCode(w->parser)), part);
    XML_ParserFree(w->parser);
    w->raw->context->arena->failed |= w->styles.failed || w->strings.failed || w->offsets.failed ||
                                      w->value.failed || w->out.failed;
    return sound && !w->raw->context->arena->failed;
}

static bool write_out(workbook *w, const worksheet *s) {
    w->out.length = 0;
    w->row = w->column = 0;
    w->written = 1;
    w->wide = false;
    bw_text_append(&w->out, "", 0);
    return parse(w, s->target, begin_content);
}

/* One column may hold whole lines that were pasted in, so its delimiter is sought. */
static bool add_written(workbook *w, bw_raw_record *raw, const worksheet *s) {
    bw_arena *arena = raw->context->arena;
    const size_t first = raw->table_count;
    const bool sound = bw_add_text(raw, bw_format(arena, "%s[%s]", w->name, s->name), w->out.data,
                                   *(w->wide ? DELIMITER : ""));
    for (size_t t = first; t < raw->table_count; t++) {
        raw->tables[t].is_sheet = true;
        raw->tables[t].file.delimiter = NULL;
        raw->tables[t].file.format = bw_format(arena, "Excel workbook, sheet %s", s->name);
    }
    return sound;
}

/* How surely a sheet is the record: 0 if it has no figures, and 1 if they cannot be read as one. */
static int rank_of(workbook *w, const worksheet *s) {
    const bw_context *context = w->raw->context;
    bw_arena arena = {0};
    bw_messages errors = {&arena};
    bw_messages warnings = {&arena};
    const bw_context trial = {&arena, &errors, &warnings, context->sources};
    bw_raw_record raw = {&trial, w->raw->options, .flags = {{""}, .count = 1}};
    const int rank =
        add_written(w, &raw, s) ? 2 + raw.tables->rank : strpbrk(w->out.data, "0123456789") != NULL;
    context->arena->failed |= arena.failed;
    bw_free_rows(&raw);
    bw_arena_free(&arena);
    return rank;
}

static const char *list_sheets(const workbook *w, const int *ranks, int least) {
    bw_text list = {0};
    for (size_t i = 0; i < w->sheet_count && list.length < 400; i++)
        if (!ranks || ranks[i] >= least)
            bw_text_add(&list, "%s%s", list.length ? ", " : "", w->sheets[i].name);
    return bw_text_keep(&list, w->raw->context->arena);
}

static const worksheet *sheet_called(const workbook *w, const char *name) {
    for (const worksheet *s = w->sheets; s < w->sheets + w->sheet_count; s++)
        if (bw_same_value(s->name, name))
            return s;
    double number = 0;
    const bool numbered = bw_parse_number(name, &number) && number == floor(number) &&
                          number >= 1 && number <= (double)w->sheet_count;
    return numbered ? &w->sheets[(size_t)number - 1] : NULL;
}

static bool add_chosen_sheets(workbook *w, const char *list) {
    const worksheet *s = sheet_called(w, list); /* a name may hold a comma */
    if (s)
        return write_out(w, s) && add_written(w, w->raw, s);
    const char *name = list;
    while ((name = bw_next_item(w->raw->context->arena, &list)) && (s = sheet_called(w, name)))
        if (!write_out(w, s) || !add_written(w, w->raw, s))
            return false;
    if (!s)
        bw_say(w->raw->context->errors, (bw_place){w->name, 0},
               "--sheet %s names no sheet; the sheets are %s", name ? name : "",
               list_sheets(w, NULL, 0));
    return s != NULL;
}

static bool is_year(const char *name) {
    double year = 0;
    return bw_parse_number(name, &year) && year >= BW_FIRST_YEAR && year <= BW_LAST_YEAR;
}

/* The visible sheet that is most surely a record. Equals are joined if they are named for years. */
static bool add_likeliest_sheets(workbook *w) {
    int ranks[MOST_SHEETS] = {0};
    int best = 0;
    for (size_t i = 0; w->sheet_count > 1 && i < w->sheet_count; i++) {
        if (!w->sheets[i].hidden && !write_out(w, &w->sheets[i]))
            return false;
        ranks[i] = w->sheets[i].hidden ? -1 : rank_of(w, &w->sheets[i]);
        best = ranks[i] > best ? ranks[i] : best;
    }
    size_t equals = 0;
    bool years = true;
    for (size_t i = 0; i < w->sheet_count; i++) {
        equals += ranks[i] == best;
        years &= ranks[i] != best || is_year(w->sheets[i].name);
    }
    if (!equals || (equals > 1 && best > 1 && !years)) {
        bw_say(w->raw->context->errors, (bw_place){w->name, 0},
               "%s (%s); choose with --sheet NAME, or join several with --sheet A,B",
               equals ? "several sheets hold a record" : "no sheet is visible",
               list_sheets(w, ranks, equals ? best : -1));
        return false;
    }
    bool sound = true;
    for (size_t i = 0; i < w->sheet_count; i++) {
        const worksheet *s = &w->sheets[i];
        if (ranks[i] == best || (years && ranks[i] > 0 && is_year(s->name)))
            sound = write_out(w, s) && add_written(w, w->raw, s) && sound;
        else if (ranks[i] > 0)
            bw_say(w->raw->context->warnings, (bw_place){w->name, 0},
                   "the sheet %s has figures too, and is left out; --sheet chooses.", s->name);
    }
    return sound;
}

bool bw_add_workbook(bw_raw_record *raw, const char *name, const bw_packed_file *members,
                     size_t count) {
    workbook *w = calloc(1, sizeof *w);
    raw->context->arena->failed |= !w;
    if (!w)
        return false;
    w->raw = raw;
    w->name = name;
    w->members = members;
    w->member_count = count;
    set_built_in_formats(w->formats);
    const bool sound =
        parse(w, "xl/workbook.xml", begin_setting) &&
        parse(w, "xl/_rels/workbook.xml.rels", begin_setting) &&
        parse(w, "xl/styles.xml", begin_setting) &&
        parse(w, "xl/sharedStrings.xml", begin_content) &&
        (raw->options->sheet ? add_chosen_sheets(w, raw->options->sheet) : add_likeliest_sheets(w));
    free(w->styles.data);
    free(w->strings.data);
    free(w->offsets.data);
    free(w->value.data);
    free(w->out.data);
    free(w);
    return sound;
}
