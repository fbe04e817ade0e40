/* Written dates and times. A stamp is cut into numbers and words, and the clock and the zone are
 * taken out where their marks show them. The first numbers that remain are the date, and any others
 * the time of day. */
#include <strings.h>

#include "fit/record/cells.h"

enum { MOST_NUMBERS = 7, MOST_DIGITS = 14 };

typedef struct {
    const char *start;
    int digits;
} numeral;

typedef struct {
    numeral numbers[MOST_NUMBERS];
    int count;
    int month;    /* by name */
    int half_day; /* 1 for AM and 2 for PM */
    bool has_clock, has_zone;
    int clock[3];
    double offset; /* s ahead of UTC */
} pieces;

static int value_of(const char *digits, int count) {
    int value = 0;
    for (int i = 0; i < count; i++)
        value = 10 * value + digits[i] - '0';
    return value;
}

static int digits_at(const char *c) {
    int count = 0;
    while (count <= MOST_DIGITS && bw_is_digit(c[count]))
        count++;
    return count;
}

int bw_month_named(const char *name) {
    const bw_phrase word = bw_words(name);
    static const char *const months[BW_MONTHS] = {"jan*|ene*|gen*|янв*",
                                                  "feb*|fev*|фев*",
                                                  "mar*|mrz|mrt|maa*|maer*|мар*",
                                                  "apr*|avr*|abr*|апр*",
                                                  "may*|mai*|mei|maj|mag*|ма*",
                                                  "jun*|juin|giu*|июн*",
                                                  "jul*|juil*|lug*|июл*",
                                                  "aug*|aou*|ago*|авг*",
                                                  "sep*|set*|сен*",
                                                  "oct*|okt*|ott*|out*|окт*",
                                                  "nov*|ноя*",
                                                  "dec*|dez*|dic*|des*|дек*"};
    for (int m = 0; m < BW_MONTHS; m++)
        if (bw_term_for(&word, months[m]) >= 0)
            return m + 1;
    return 0;
}

/* Names that several zones share, such as CST and IST, count as UTC: a fixed shift moves no storm.
 */
static bool take_zone(const bw_phrase *word, pieces *p) {
    static const struct {
        const char *names;
        double hours;
    } zones[] = {{"z|utc|gmt|ut|tu|wet|cst|ist|lst|lt", 0},
                 {"cet|mez|met|bst|west|cdt|ldt", 1},
                 {"cest|mesz|eet", 2},
                 {"eest|msk", 3},
                 {"awst|hkt|sgt", 8},
                 {"jst|kst", 9},
                 {"aest", 10},
                 {"aedt", 11},
                 {"nzst", 12},
                 {"nzdt", 13},
                 {"brt|adt", -3},
                 {"ast|edt", -4},
                 {"est", -5},
                 {"mdt", -6},
                 {"mst|pdt", -7},
                 {"pst|akdt", -8},
                 {"akst", -9},
                 {"hst", -10}};
    for (size_t i = 0; i < BW_COUNT(zones); i++)
        if (bw_term_for(word, zones[i].names) >= 0) {
            p->offset = zones[i].hours * BW_HOUR;
            p->has_zone = true;
            return true;
        }
    return false;
}

static bool take_word(const char *start, size_t length, pieces *p) {
    if (length == 1 && *start == 'T')
        return true;
    const bw_phrase word = bw_phrase_of(start, length);
    const int half = bw_term_for(&word, "am|pm|a|p|午前|午後|上午|下午|오전|오후");
    if (half >= 0)
        p->half_day = 1 + half % 2;
    if (half >= 0 || !word.text[1] || take_zone(&word, p))
        return true;
    const int month = bw_month_named(word.text);
    p->month = month ? month : p->month;
    return month ||
           bw_term_for(&word, "m|h|hrs|uhr|uur|kl|at|de|of|st|nd|rd|th|mon*|tue*|wed*|thu*|"
                              "fri*|sat*|sun*|年|月|日|時|时|分|秒|년|월|일|시|분|г") >= 0;
}

/* "+01:00", "+0100" or "+1". These return where they stopped. */
static const char *take_offset(const char *c, pieces *p) {
    const int sign = *c++ == '-' ? -1 : 1;
    const int digits = digits_at(c);
    if (digits > 4)
        return NULL;
    const int hours = value_of(c, digits > 2 ? digits - 2 : digits);
    int minutes = digits > 2 ? value_of(c + digits - 2, 2) : 0;
    c += digits;
    if (*c == ':' && digits_at(c + 1) == 2) {
        minutes = value_of(c + 1, 2);
        c += 3;
    }
    p->offset = sign * (hours * BW_HOUR + minutes * 60);
    return hours <= 14 && minutes < 60 ? c : NULL;
}

static const char *take_clock(const char *c, pieces *p) {
    p->has_clock = true;
    for (int part = 0; part < 3; part++) {
        const int digits = digits_at(c);
        if (digits > 2)
            return NULL;
        p->clock[part] = value_of(c, digits);
        c += digits;
        if (part == 2 || (*c != ':' && *c != 'h') || !bw_is_digit(c[1]))
            break;
        c++;
    }
    if ((*c == '.' || *c == ',') && bw_is_digit(c[1])) /* parts of a second */
        c += 1 + strspn(c + 1, "0123456789");
    return c;
}

/* A hyphen after the time of day is a zone's sign, unless the date is under way after it. */
static bool zone_may_follow(const pieces *p) {
    const int parts = p->count + (p->month > 0);
    const bool compact = p->count && p->numbers[0].digits >= 8;
    if (compact)
        return p->has_clock || p->count == 2;
    return (p->has_clock || p->has_zone) && (parts == 0 || parts >= 3);
}

static const char *take_piece(const char *c, pieces *p) {
    const int digits = digits_at(c);
    if (digits) {
        if (!p->has_clock && digits <= 2 && (c[digits] == ':' || c[digits] == 'h') &&
            bw_is_digit(c[digits + 1]))
            return take_clock(c, p);
        if (p->count == MOST_NUMBERS || digits > MOST_DIGITS)
            return NULL;
        p->numbers[p->count++] = (numeral){c, digits};
        return c + digits;
    }
    if ((*c == '+' || (*c == '-' && zone_may_follow(p))) && bw_is_digit(c[1]))
        return take_offset(c, p);
    size_t length = 0;
    while (bw_is_letter(c[length]) || (unsigned char)c[length] >= 0x80)
        length++;
    if (length)
        return take_word(c, length, p) ? c + length : NULL;
    return strchr(" -/.,:_()\t", *c) ? c + 1 : NULL;
}

static bool cut(const char *text, pieces *p) {
    *p = (pieces){0};
    while (text && *text)
        text = take_piece(text, p);
    return text != NULL;
}

static bool clock_seconds(const pieces *p, double *seconds) {
    int hour = p->clock[0];
    if (p->half_day && hour <= 12)
        hour = hour % 12 + 12 * (p->half_day - 1);
    const double local = hour * BW_HOUR + p->clock[1] * 60 + p->clock[2];
    *seconds = local - p->offset;
    return local <= BW_DAY && p->clock[1] < 60 && p->clock[2] <= 60;
}

/* HH, HHMM or HHMMSS; the hour may lack its zero. */
static bool take_packed_clock(numeral n, pieces *p) {
    for (int part = 0; n.digits > 0; part++) {
        const int digits = 2 - n.digits % 2;
        if (part == 3)
            return false;
        p->clock[part] = value_of(n.start, digits);
        n = (numeral){n.start + digits, n.digits - digits};
    }
    return true;
}

/* The numbers from `first` on are the time of day. */
static bool finish(pieces *p, int first, bw_stamp *stamp) {
    const int left = p->count - first;
    if (left > (p->has_clock ? 0 : 3) || (left == 1 && !take_packed_clock(p->numbers[first], p)))
        return false;
    for (int i = 0; left > 1 && i < left; i++) {
        if (p->numbers[first + i].digits > 2)
            return false;
        p->clock[i] = value_of(p->numbers[first + i].start, p->numbers[first + i].digits);
    }
    return clock_seconds(p, &stamp->seconds);
}

static bw_written_date known_date(int year, int month, int day) {
    return (bw_written_date){{(short)year, (short)month, (short)day}, 1 << BW_YMD};
}

static bool read_compact(pieces *p, int year_digits, bw_stamp *stamp) {
    const numeral n = p->numbers[0];
    const int rest = n.digits - year_digits - 4;
    if (!p->count || p->month || rest < 0 || rest % 2)
        return false;
    const char *month = n.start + year_digits;
    stamp->date =
        known_date(value_of(n.start, year_digits), value_of(month, 2), value_of(month + 2, 2));
    p->numbers[0] = (numeral){month + 4, rest};
    return finish(p, rest ? 0 : 1, stamp);
}

static bool read_named(pieces *p, const int *values, bw_stamp *stamp) {
    const bool year_first = p->numbers[0].digits == 4;
    if (p->count == 1) {
        stamp->date = known_date(values[0], p->month, 1);
        return year_first && finish(p, 1, stamp);
    }
    stamp->date = known_date(values[!year_first], p->month, values[year_first]);
    return p->numbers[!year_first].digits % 2 == 0 && finish(p, 2, stamp);
}

/* "2016-03" is a month, and "1990/91" a winter. */
static bool read_pair(pieces *p, const int *values, bw_stamp *stamp) {
    const bool month = values[1] >= 1 && values[1] <= BW_MONTHS && p->numbers[1].digits == 2;
    stamp->date = known_date(values[0], month ? values[1] : 1, 1);
    return p->numbers[0].digits == 4 && strchr("-/", p->numbers[0].start[4]) && !p->has_clock &&
           (month || values[1] % 100 == (values[0] + 1) % 100) && finish(p, 2, stamp);
}

static bool read_triple(pieces *p, const int *values, bw_stamp *stamp) {
    const numeral *n = p->numbers;
    const unsigned year_last = 1 << BW_DMY | 1 << BW_MDY;
    const unsigned orders = (n[0].digits % 2 == 0 && n[2].digits <= 2 ? 1 << BW_YMD : 0) |
                            (n[2].digits % 2 == 0 && n[0].digits <= 2 ? year_last : 0);
    stamp->date = (bw_written_date){{(short)values[0], (short)values[1], (short)values[2]},
                                    (unsigned char)orders,
                                    n[0].start[n[0].digits] == '.'};
    return orders && n[1].digits <= 2 && finish(p, 3, stamp);
}

bool bw_parse_stamp(const char *text, bw_stamp *stamp) {
    pieces p;
    if (!cut(text, &p) || !p.count)
        return false;
    if (p.numbers[0].digits >= 8)
        return read_compact(&p, 4, stamp);
    int values[3] = {0};
    for (int i = 0; i < p.count && i < (p.month ? 2 : 3); i++) {
        if (p.numbers[i].digits > 4)
            return false;
        values[i] = value_of(p.numbers[i].start, p.numbers[i].digits);
    }
    if (p.month)
        return read_named(&p, values, stamp);
    return p.count == 2 ? read_pair(&p, values, stamp)
                        : p.count > 2 && read_triple(&p, values, stamp);
}

bool bw_parse_compact(const char *text, int year_digits, bw_stamp *stamp) {
    pieces p;
    return cut(text, &p) && read_compact(&p, year_digits, stamp);
}

bool bw_parse_clock(const char *text, double *seconds, double *ahead) {
    const int digits = digits_at(text);
    const int hours = digits > 1 && digits <= 6 && text[digits] == ':' ? value_of(text, digits) : 0;
    pieces p;
    if (!cut(hours < 24 ? text : text + digits - 1, &p) || p.month)
        return false;
    p.clock[0] = hours < 24 ? p.clock[0] : 0;
    const bool hour_alone = !p.has_clock && p.count == 1 && (p.half_day || p.has_zone);
    if (!(hour_alone ? take_packed_clock(p.numbers[0], &p) : p.has_clock && !p.count) ||
        !clock_seconds(&p, seconds))
        return false;
    *seconds += p.offset + (hours < 24 ? 0 : hours * BW_HOUR);
    *ahead = p.offset;
    return true;
}

bool bw_follows_clock(const char *word) {
    pieces p;
    return cut(word, &p) && !p.count && !p.has_clock &&
           (p.half_day || p.has_zone || (*word == '+' && strlen(word) >= strlen("+0100")));
}

int bw_full_year(int year) {
    enum { PIVOT = 40 }; /* reanalyses begin in 1940 */
    return year >= 100 ? year : year + (year >= PIVOT ? 1900 : 2000);
}

double bw_midnight_in_order(const bw_written_date *date, bw_date_order order) {
    static const int places[BW_DATE_ORDERS][3] = {
        [BW_DMY] = {2, 1, 0}, [BW_MDY] = {2, 0, 1}, [BW_YMD] = {0, 1, 2}};
    if (!(date->orders & 1U << order))
        return NAN;
    const int *at = places[order];
    return bw_midnight(bw_full_year(date->parts[at[0]]), date->parts[at[1]], date->parts[at[2]]);
}

static const short days_before_month[] = {0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334};

/* UDUNITS lets a zone go without its plus, as in "00:00:00 0:00". */
static const char *take_unsigned_offset(const char *c, pieces *p) {
    char zone[sizeof "+00:00"] = "+";
    strncat(zone, c, sizeof zone - 2);
    const char *end = take_offset(zone, p);
    return end ? c + (end - zone - 1) : NULL;
}

/* A year alone, year-month-day with a year of any length, or any date that has one reading. */
static bool read_origin(const char *text, int *date, double *seconds) {
    const char *c = text;
    int parts = 0;
    for (; parts < 3 && digits_at(c) && digits_at(c) <= (parts ? 2 : 4); parts++) {
        date[parts] = value_of(c, digits_at(c));
        c += digits_at(c);
        c += parts < 2 && (*c == '-' || *c == '_') && bw_is_digit(c[1]);
    }
    if (parts == 3 && !bw_is_digit(*c) && (*text != '0' || digits_at(text) != 2)) {
        pieces p = {.count = 3};
        for (int i = 0; i < 3; i++)
            p.numbers[i] = (numeral){text, 1};
        bw_stamp stamp = {0};
        while (c && *c)
            c = p.has_clock && !p.has_zone && bw_is_digit(*c) ? take_unsigned_offset(c, &p)
                                                              : take_piece(c, &p);
        const bool timely = c && finish(&p, 3, &stamp);
        *seconds = stamp.seconds;
        return timely && date[1] >= 1 && date[1] <= BW_MONTHS && date[2] >= 1 && date[2] <= 31;
    }
    bw_stamp stamp;
    if (!bw_parse_stamp(text, &stamp)) {
        date[1] = date[2] = 1;
        return parts == 1 && digits_at(text) == 4 && !strpbrk(c, "0123456789");
    }
    double day = bw_midnight_in_order(&stamp.date, BW_YMD);
    if (isnan(day)) {
        const double day_first = bw_midnight_in_order(&stamp.date, BW_DMY);
        const double month_first = bw_midnight_in_order(&stamp.date, BW_MDY);
        day = fabs(day_first - month_first) > 0 && !stamp.date.dotted ? NAN
              : isnan(day_first)                                      ? month_first
                                                                      : day_first;
    }
    if (isnan(day))
        return false;
    const bw_date found = bw_date_at(day);
    memcpy(date, (int[]){found.year, found.month, found.day}, 3 * sizeof *date);
    *seconds = stamp.seconds;
    return true;
}

/* UDUNITS takes "3 hours" for a unit. A fraction in words gives 0, as it is not worked out. */
static double multiple_in(const char *lead, size_t length) {
    char text[32] = "";
    double factor = 1;
    const bw_phrase words = bw_phrase_of(lead, length);
    memcpy(text, lead, length < sizeof text ? length : 0);
    if (bw_mentions(&words, BW_FRACTION_WORDS))
        return 0;
    return bw_parse_number(bw_trimmed(text), &factor) ? fmax(factor, 0) : 1;
}

/* The unit that stands just before a word for "since", and in `*rest` what follows; else 0. "Every
 * 3 hours since 1990" is no unit. */
static double unit_before_since(const char *text, const char **rest) {
    static const char *const words[] = {"since", "after", "seit", "sinds", "depuis", "desde"};
    static const double units[] = {1e-9, 1e-6, 1e-3, 1, 60, BW_HOUR, BW_DAY};
    static const char *const names[] = {"nanosec*|ns",
                                        "microsec*|us",
                                        "millisec*|ms|msec*",
                                        "sec*|s|sek*|segundos",
                                        "min|mins|minut*",
                                        "hour*|h|hr|hrs|stunden|uren|heures|horas",
                                        "day|days|d|tage|tagen|dagen|jours|dias"};
    for (const char *c = text; *c && *c != '\n'; c++)
        for (size_t w = 0; c > text && w < BW_COUNT(words); w++) {
            if ((*c | 0x20) != *words[w] || strncasecmp(c, words[w], strlen(words[w])) != 0)
                continue;
            const char *start = c;
            while (start > text && strchr(" _([])", start[-1]))
                start--;
            while (start > text && bw_is_letter(start[-1]))
                start--;
            const bw_phrase unit = bw_phrase_of(start, (size_t)(c - start));
            const bw_phrase lead = bw_phrase_of(text, (size_t)(start - text));
            const bool interval = bw_mentions(&lead, "every|each") ||
                                  (start > text + 1 && start[-1] == ' ' && bw_is_digit(start[-2]) &&
                                   start > text + 2 && start[-3] == ' ');
            *rest = c + strlen(words[w]);
            for (size_t u = 0; !interval && u < BW_COUNT(units); u++)
                if (bw_mentions(&unit, names[u]))
                    return units[u] * multiple_in(text, (size_t)(start - text));
        }
    return 0;
}

bool bw_parse_time_units(const char *text, const char *calendar, bw_time_units *units) {
    static const int year_days[] = {0, 0, 0, 0, 365, 365, 365, 366, 366, 360, 0};
    enum { PROLEPTIC = 2, JULIAN = 3 };
    const bw_phrase name = bw_words(calendar && *calendar ? calendar : "standard");
    const int kind = bw_term_for(&name, "standard|gregorian|proleptic gregorian|julian|noleap|no "
                                        "leap|365 day|all leap|366 day|360 day|utc");
    const char *rest = "";
    *units = (bw_time_units){.unit = unit_before_since(text, &rest)};
    if (kind < 0 || units->unit == 0)
        return false;
    char origin[128] = "";
    rest += strspn(rest, " _:");
    const size_t length = strcspn(rest, ")]\n\";,|\t!");
    memcpy(origin, rest, length < sizeof origin ? length : 0);
    int date[3] = {0};
    const bool before_christ = strncmp(origin, "-471", 4) == 0; /* as Julian days count */
    if (!read_origin(origin + before_christ, date, &units->origin))
        return false;
    if (before_christ) /* only the proleptic calendar has a year 0 */
        date[0] = (kind != PROLEPTIC) - date[0];
    units->year_days = year_days[kind];
    const int within_year = units->year_days == 360 ? 30 * (date[1] - 1)
                                                    : days_before_month[date[1] - 1] +
                                                          (units->year_days == 366 && date[1] > 2);
    /* The standard calendar is the Julian before the reform of 1582. */
    const bool julian = kind == JULIAN ||
                        (kind != PROLEPTIC && date[0] * 10000 + date[1] * 100 + date[2] < 15821015);
    units->origin +=
        BW_DAY * (units->year_days ? (date[0] - 1970) * units->year_days + within_year + date[2] - 1
                                   : bw_days_to(date[0], date[1], date[2], julian));
    return true;
}

/* A model's year without leap days keeps its dates. Its other years are stretched over real ones.
 */
double bw_elapsed_time(const bw_time_units *units, double count) {
    /* A fraction of a day seldom falls on a whole second, but records keep to the minute. */
    const double grain = units->unit >= BW_HOUR ? 60 : 1;
    const double time = units->origin + grain * round(count * units->unit / grain);
    const double length = units->year_days ? units->year_days * BW_DAY : BW_YEAR;
    const double years = floor(time / length);
    if (!(years + 1970 >= BW_FIRST_YEAR && years + 1970 < BW_LAST_YEAR))
        return NAN;
    if (!units->year_days)
        return time;
    const double start = bw_midnight((int)years + 1970, 1, 1);
    const double real = bw_midnight((int)years + 1971, 1, 1) - start;
    const double within = time - years * length;
    if (units->year_days == 365)
        return start + within + (within >= days_before_month[2] * BW_DAY ? real - length : 0);
    return start + round(within * real / length);
}
