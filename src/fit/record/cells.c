/* The cells of a record: what each holds, where it stands in its line, and what parts them. A
 * preamble may be of any length and punctuation, so the last lines decide the delimiter, and each
 * by the digits that it holds. */
#include "fit/record/cells.h"

enum { LONGEST_NUMBER = 63 };

/* Up to 15 digits and their power of ten are exact, so one division rounds as strtod() would. */
static bool short_decimal(const char *c, double *value) {
    const bool negative = *c == '-';
    double whole = 0;
    double power = 1;
    int digits = 0;
    for (c += negative; bw_is_digit(*c); c++, digits++)
        whole = 10 * whole + (*c - '0');
    if (*c == '.' || *c == ',')
        for (c++; bw_is_digit(*c); c++, digits++) {
            whole = 10 * whole + (*c - '0');
            power *= 10;
        }
    *value = (negative ? -whole : whole) / power;
    return !*c && digits > 0 && digits <= 15;
}

/* With the typographic minus, and the full-width digits of East Asian keyboards, made ASCII. */
static void copy_as_ascii(char *out, const char *in, const char *end) {
    while (in < end) {
        const bool wide = end - in >= 3 && in[0] == '\xEF' && in[1] == '\xBC';
        const bool minus = end - in >= 3 && memcmp(in, "−", 3) == 0;
        *out++ = (char)(minus ? '-' : wide ? (in[2] & 0x3F) + ' ' : *in);
        in += wide || minus ? 3 : 1;
    }
    *out = '\0';
}

static bool number_in(const char *start, size_t length, double *value) {
    char plain[LONGEST_NUMBER + 1];
    if (length > LONGEST_NUMBER || !length)
        return false;
    copy_as_ascii(plain, start, start + length);
    char *number = bw_trimmed(plain);
    if (short_decimal(number, value))
        return true;
    char *comma = strchr(number, ',');
    if (comma)
        *comma = '.';
    return !strchr(number, '_') && bw_parse_number(number, value);
}

bool bw_cell_number(const char *cell, double *value) {
    return short_decimal(cell, value) ||
           (!bw_is_letter(*cell) && number_in(cell, strlen(cell), value));
}

bool bw_cell_length(const char *cell, double *value, const bw_length_unit **unit) {
    if (bw_cell_number(cell, value))
        return true;
    const size_t length = strspn(cell, "+-0123456789.,");
    if (!length)
        return false;
    const bw_phrase rest = bw_words(cell + length);
    for (size_t i = 0; bw_length_unit_at(i); i++)
        if (bw_term_for(&rest, bw_length_unit_at(i)->terms) >= 0) {
            *unit = bw_length_unit_at(i);
            return number_in(cell, length, value);
        }
    return false;
}

/* Skips ordinary, non-breaking, typographic and ideographic spaces. */
static const char *past_spaces(const char *c) {
    for (;;) {
        const unsigned char *u = (const unsigned char *)c;
        if (*c == ' ' || *c == '\t')
            c++;
        else if (u[0] == 0xC2 && u[1] == 0xA0)
            c += 2;
        else if ((u[0] == 0xE2 && u[1] == 0x80 &&
                  ((u[2] >= 0x80 && u[2] <= 0x8B) || u[2] == 0xAF)) ||
                 strncmp(c, "\xE3\x80\x80", 3) == 0)
            c += 3;
        else
            return c;
    }
}

bool bw_same_value(const char *a, const char *b) {
    double x = 0;
    double y = 0;
    if (bw_cell_number(a, &x) && bw_cell_number(b, &y))
        return x == y;
    for (;; a++, b++) {
        a = past_spaces(a);
        b = past_spaces(b);
        if (bw_is_letter(*a) ? (*a | 0x20) != (*b | 0x20) : *a != *b)
            return false;
        if (!*a)
            return true;
    }
}

bool bw_may_group_thousands(const char *cell) {
    const size_t lead = strspn(cell, "0123456789");
    return lead >= 1 && lead <= 2 && *cell != '0' && (cell[lead] == '.' || cell[lead] == ',') &&
           strspn(cell + lead + 1, "0123456789") == 3 && !cell[lead + 4];
}

static bool open_range(const char *cell, double *lower, double *upper) {
    static const char *const signs[] = {"<=", ">=", "<", ">", "≤", "≥"};
    for (size_t i = 0; i < BW_COUNT(signs); i++)
        if (strncmp(cell, signs[i], strlen(signs[i])) == 0) {
            *lower = 0;
            *upper = INFINITY;
            return bw_cell_number(cell + strlen(signs[i]), i % 2 ? lower : upper);
        }
    return false;
}

bool bw_cell_range(const char *cell, double *lower, double *upper) {
    static const char *const dashes[] = {"-", "–", "—", "..", " to ", " tot ", " bis ", ";", ", "};
    if (open_range(cell, lower, upper))
        return true;
    cell += strspn(cell, "([");
    const size_t length = strcspn(cell, ")]m");
    for (size_t i = 0; bw_is_digit(*cell) && i < BW_COUNT(dashes); i++) {
        const char *dash = strstr(cell, dashes[i]);
        const char *second = dash ? dash + strlen(dashes[i]) : NULL;
        if (second && second < cell + length && number_in(cell, (size_t)(dash - cell), lower) &&
            number_in(second, (size_t)(cell + length - second), upper))
            return *lower < *upper && *lower < BW_FIRST_YEAR;
    }
    return false;
}

bw_cell_kind bw_cell_kind_of(const char *cell) {
    double first = 0;
    double second = 0;
    bw_stamp stamp;
    const bw_length_unit *unit = NULL;
    if (!*cell)
        return BW_EMPTY_CELL;
    if (bw_cell_length(cell, &first, &unit))
        return BW_NUMBER_CELL;
    if (!strpbrk(cell, "0123456789"))
        return BW_WORDS_CELL;
    if (bw_cell_range(cell, &first, &second))
        return BW_RANGE_CELL;
    if (bw_parse_stamp(cell, &stamp))
        return BW_DATE_CELL;
    return bw_parse_clock(cell, &first, &second) ? BW_CLOCK_CELL : BW_WORDS_CELL;
}

bool bw_is_comment(const bw_row *row) {
    const char *first = row->cells[0];
    return *first == '#' || *first == '%' || *first == '!' || (*first == '/' && first[1] == '/');
}

bool bw_has_figures(const bw_row *row) {
    for (size_t i = 0; i < row->count && !bw_is_comment(row); i++)
        if (bw_cell_kind_of(row->cells[i]) >= BW_NUMBER_CELL)
            return true;
    return false;
}

/* Moves `*at` past the next word of a line, and `*span` on to it. False at the line's end. */
static bool next_word(const char **at, bw_span *span) {
    const char *c = *at;
    for (; *c == ' ' || *c == '\t'; c++)
        span->end++;
    span->start = span->end;
    for (bool quoted = false; *c && *c != '\n' && (quoted || (*c != ' ' && *c != '\t')); c++) {
        quoted ^= *c == '"';
        span->end += ((unsigned char)*c & 0xC0) != 0x80;
    }
    *at = c;
    return span->end > span->start;
}

bw_span bw_span_of(const bw_row *row, size_t index) {
    bw_span span = {0, 0};
    const char *at = row->text;
    for (size_t i = 0; i <= index; i++)
        next_word(&at, &span);
    return span;
}

int bw_cell_under(const bw_row *row, bw_span span) {
    bw_span word = {0, 0};
    const char *at = row->text;
    int best = -1;
    int most = 0;
    for (int i = 0; (size_t)i < row->count && next_word(&at, &word) && word.start < span.end; i++) {
        const int shared = (word.end < span.end ? word.end : span.end) -
                           (word.start > span.start ? word.start : span.start);
        best = shared > most ? i : best;
        most = shared > most ? shared : most;
    }
    return best;
}

static const char candidates[] = "\t;|,";

typedef struct {
    size_t digits, letters;
    size_t marks[sizeof candidates]; /* outside quotes */
    bool parting_comma;              /* some comma cannot be a decimal mark */
} tally;

/* Whether the word around a comma is digits, that comma and digits, as in "-1,25" or "1,2E+00". */
static bool marks_decimals(const char *line, const char *comma) {
    const char *start = comma;
    while (start > line && bw_is_digit(start[-1]))
        start--;
    const size_t decimals = strspn(comma + 1, "0123456789");
    const char *end = comma + 1 + decimals;
    end += *end == 'e' || *end == 'E' ? 1 + strspn(end + 1, "+-0123456789") : 0;
    const bool whole = start < comma && decimals;
    start -= start > line && start[-1] == '-';
    return whole && (start == line || strchr(" \t", start[-1])) && strchr(" \t\n", *end);
}

static tally tally_line(const char *line) {
    tally t = {0};
    bool quoted = false;
    const char *first = line + strspn(line, " \t");
    for (const char *c = first; *c && *c != '\n' && *first != '#'; c++) {
        const char *candidate = strchr(candidates, *c);
        quoted ^= *c == '"';
        t.digits += bw_is_digit(*c);
        t.letters += bw_is_letter(*c) || (unsigned char)*c >= 0x80;
        if (!candidate || quoted || (*c == '\t' && c[1] == '\n'))
            continue;
        t.marks[candidate - candidates]++;
        t.parting_comma |= *c == ',' && !marks_decimals(line, c);
    }
    return t;
}

static const char *last_lines(const char *text) {
    enum { LINES = 200 };
    const char *start = text + strlen(text);
    bool digits = false;
    for (int lines = 0; start > text; start--) {
        digits |= bw_is_digit(start[-1]);
        if (start[-1] == '\n' && digits && ++lines == LINES)
            break;
        digits &= start[-1] != '\n';
    }
    return start;
}

/* "1990,4" may be two cells or one number, and only a header such as "year,hs" tells. */
static bool header_parts_at_commas(const char *text) {
    bool parts = false;
    for (const char *line = text; *line; line += *line == '\n') {
        const tally t = tally_line(line);
        const size_t commas = t.marks[strlen(candidates) - 1];
        const char *comma = commas ? strchr(line, ',') : NULL;
        if (commas && !t.parting_comma)
            break;
        parts = t.letters ? commas == 1 && comma[1] != ' ' : parts;
        line += strcspn(line, "\n");
    }
    return parts;
}

char bw_record_delimiter(const char *text) {
    if (bw_declared_delimiter(text))
        return bw_declared_delimiter(text);
    size_t total = 0;
    size_t parted = 0;
    size_t weights[sizeof candidates] = {0};
    for (const char *line = last_lines(text); *line; line += *line == '\n') {
        const tally t = tally_line(line);
        total += t.digits;
        parted += t.parting_comma ? t.digits : 0;
        for (size_t i = 0; candidates[i]; i++)
            weights[i] += t.marks[i] ? t.digits : 0;
        line += strcspn(line, "\n");
    }
    for (size_t i = 0; candidates[i]; i++)
        if (2 * weights[i] > total &&
            (candidates[i] != ',' || 2 * parted > total || header_parts_at_commas(text)))
            return candidates[i];
    return ' ';
}

const char *bw_delimiter_name(char delimiter) {
    static const char *const names[] = {"tab", "semicolon", "bar", "comma"};
    const char *known = strchr(candidates, delimiter);
    return known && delimiter ? names[known - candidates] : delimiter == ' ' ? "space" : "other";
}
