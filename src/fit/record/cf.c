/* A NetCDF file through netCDF-C, and its values by the CF conventions (sections 2.5.1 and 8.1):
 * fill values and the valid range apply to the stored numbers, which are then scaled and offset.
 * netCDF-C also opens URLs, so it is given only memory or the real path of a regular file. */
#include "fit/record/cf.h"

#include <dlfcn.h>
#include <stdio.h>
#include <sys/stat.h>

#include "io/file.h"

static bool succeeded(bw_cf_file *file, int status) {
    if (status != NC_NOERR && !file->failed)
        bw_say(file->context->errors, file->place,
               "the NetCDF file cannot be read (%s); if it was cut short, download it again, or "
               "export time and height as CSV with xarray",
               file->lib.nc_strerror(status));
    file->failed |= status != NC_NOERR;
    return status == NC_NOERR;
}

/* "Units", "unit", "FillValue" and "fill_value" are not CF's names, but can mean nothing else. */
static bool is_spelling_of(const char *name, const char *attribute) {
    for (;; name++, attribute++) {
        name += strspn(name, "_ ");
        attribute += strspn(attribute, "_");
        if (!*name || (*name | 0x20) != (*attribute | 0x20))
            return !*name && (!*attribute || strcmp(attribute, "s") == 0);
    }
}

/* Fills in the attribute's `name` as the file spells it. False if the variable has none such. */
static bool find_attribute(const bw_cf_file *file, int variable, const char *attribute,
                           char name[NC_MAX_NAME + 1], nc_type *type, size_t *length) {
    (void)snprintf(name, NC_MAX_NAME + 1, "%s", attribute);
    bool found = file->lib.nc_inq_att(file->id, variable, name, type, length) == NC_NOERR;
    for (int i = 0; !found && file->lib.nc_inq_attname(file->id, variable, i, name) == NC_NOERR;
         i++)
        found = is_spelling_of(name, attribute) &&
                file->lib.nc_inq_att(file->id, variable, name, type, length) == NC_NOERR;
    return found;
}

const char *bw_cf_text(const bw_cf_file *file, int variable, const char *attribute) {
    enum { LONGEST = 4000 };
    char name[NC_MAX_NAME + 1];
    char text[LONGEST + 1] = "";
    char *strings[BW_MOST_CF_VALUES];
    nc_type type = NC_NAT;
    size_t length = 0;
    if (!find_attribute(file, variable, attribute, name, &type, &length))
        return "";
    if (type == NC_STRING && length <= BW_COUNT(strings) &&
        file->lib.nc_get_att_string(file->id, variable, name, strings) == NC_NOERR) {
        bw_text joined = {0};
        for (size_t i = 0; i < length; i++)
            bw_text_add(&joined, "%s%s", i ? " " : "", strings[i] ? strings[i] : "");
        file->lib.nc_free_string(length, strings);
        return bw_as_utf8(file->context->arena, bw_text_keep(&joined, file->context->arena));
    }
    const bool read = type == NC_CHAR && length <= LONGEST &&
                      file->lib.nc_get_att_text(file->id, variable, name, text) == NC_NOERR;
    return read ? bw_as_utf8(file->context->arena, text) : "";
}

/* Numbers as text are against the conventions, but common: "0,001", "0.1f", "0, 15" or "[1 2]". In
 * a `list` a comma always parts two numbers. */
static size_t numbers_in(bw_arena *arena, const char *text, bool list, double *values) {
    static const char gaps[] = " ,;[]";
    if (!list && bw_cell_number(text, values))
        return 1;
    size_t count = 0;
    while (*(text += strspn(text, gaps))) {
        const size_t length = strcspn(text, gaps);
        const char *number = bw_copy(arena, text, length - !!strchr("bsfdLFD", text[length - 1]));
        if (count == BW_MOST_CF_VALUES || !number || !bw_parse_number(number, &values[count++]))
            return 0;
        text += length;
    }
    return count;
}

/* The type is NC_NAT if there is no such attribute. Text has the type that it is written in. */
static size_t typed_numbers(const bw_cf_file *file, int variable, const char *attribute,
                            double *values, nc_type *type) {
    char name[NC_MAX_NAME + 1];
    size_t length = 0;
    *type = NC_NAT;
    if (!find_attribute(file, variable, attribute, name, type, &length))
        return 0;
    if (*type == NC_CHAR || *type == NC_STRING) {
        const char *text = bw_cf_text(file, variable, name);
        const bool list = strstr(attribute, "_range") || strstr(attribute, "flag_");
        *type = strchr(text, '.') ? NC_DOUBLE : NC_INT;
        return numbers_in(file->context->arena, text, list, values);
    }
    const bool read = length <= BW_MOST_CF_VALUES &&
                      file->lib.nc_get_att_double(file->id, variable, name, values) == NC_NOERR;
    return read ? length : 0;
}

size_t bw_cf_numbers(const bw_cf_file *file, int variable, const char *attribute, double *values) {
    nc_type type = NC_NAT;
    return typed_numbers(file, variable, attribute, values, &type);
}

const char *bw_cf_dimension_name(const bw_cf_file *file, int dimension) {
    char name[NC_MAX_NAME + 1] = "";
    file->lib.nc_inq_dim(file->id, dimension, name, NULL);
    return bw_as_utf8(file->context->arena, name);
}

/* A variable with more dimensions than any record has is left out. */
static bool list_variables(bw_cf_file *file) {
    enum { MOST_VARIABLES = 5000 };
    int count = 0;
    if (!succeeded(file, file->lib.nc_inq(file->id, NULL, &count, NULL, NULL)))
        return false;
    file->variables = BW_NEW(file->context->arena, bw_cf_variable,
                             MOST_VARIABLES < count ? MOST_VARIABLES : (size_t)count);
    for (int id = 0; file->variables && id < count && id < MOST_VARIABLES; id++) {
        char name[NC_MAX_NAME + 1] = "";
        bw_cf_variable v = {id};
        if (!succeeded(file, file->lib.nc_inq_varndims(file->id, id, &v.rank)) ||
            v.rank > BW_MOST_DIMENSIONS ||
            !succeeded(file, file->lib.nc_inq_var(file->id, id, name, &v.type, NULL, v.dimensions,
                                                  &v.attributes)))
            continue;
        for (int i = 0; i < v.rank; i++)
            succeeded(file, file->lib.nc_inq_dim(file->id, v.dimensions[i], NULL, &v.lengths[i]));
        v.name = bw_as_utf8(file->context->arena, name);
        v.standard_name = bw_cf_text(file, id, "standard_name");
        v.long_name = bw_cf_text(file, id, "long_name");
        v.units = bw_cf_text(file, id, "units");
        file->variables[file->count++] = v;
    }
    return file->variables && !file->failed;
}

static double bytes_of(const bw_cf_file *file, nc_type type) {
    size_t size = 0;
    file->lib.nc_inq_type(file->id, type, NULL, &size);
    return (double)size;
}

static double whole_words(double bytes) {
    return 4 * ceil(bytes / 4);
}

/* Of a classic file's header, whose counts are `wide` bytes each. */
static double attribute_bytes(const bw_cf_file *file, int variable, int count, double wide) {
    double bytes = 4 + wide;
    for (int i = 0; i < count; i++) {
        char name[NC_MAX_NAME + 1] = "";
        nc_type type = NC_CHAR;
        size_t length = 0;
        file->lib.nc_inq_attname(file->id, variable, i, name);
        file->lib.nc_inq_att(file->id, variable, name, &type, &length);
        bytes += 4 + 2 * wide + whole_words((double)strlen(name)) +
                 whole_words((double)length * bytes_of(file, type));
    }
    return bytes;
}

static double header_bytes(const bw_cf_file *file, int format) {
    const double wide = format == NC_FORMAT_64BIT_DATA ? 8 : 4;
    const double offset = format == NC_FORMAT_CLASSIC ? 4 : 8;
    char name[NC_MAX_NAME + 1] = "";
    int dimensions = 0;
    int attributes = 0;
    file->lib.nc_inq(file->id, &dimensions, NULL, &attributes, NULL);
    double bytes = 3 * (4 + wide) + attribute_bytes(file, NC_GLOBAL, attributes, wide);
    for (int i = 0; i < dimensions; i++) {
        file->lib.nc_inq_dim(file->id, i, name, NULL);
        bytes += 2 * wide + whole_words((double)strlen(name));
    }
    for (const bw_cf_variable *v = file->variables; v < file->variables + file->count; v++) {
        file->lib.nc_inq_var(file->id, v->id, name, NULL, NULL, NULL, NULL);
        bytes += 4 + offset + (3 + v->rank) * wide + whole_words((double)strlen(name)) +
                 attribute_bytes(file, v->id, v->attributes, wide);
    }
    return bytes;
}

/* Past the end of a classic file netCDF-C reads zeros, which would pass for calm seas. So the file
 * must be as long as its header says, the last value's padding aside. */
static bool check_length(bw_cf_file *file, int format, double length) {
    int unlimited = -1;
    file->lib.nc_inq(file->id, NULL, NULL, NULL, &unlimited);
    double needed = header_bytes(file, format) - 3;
    size_t by_record = 0;
    for (size_t i = 0; i < file->count; i++)
        by_record += bw_cf_axis(&file->variables[i], unlimited) == 0;
    for (const bw_cf_variable *v = file->variables; v < file->variables + file->count; v++) {
        const bool padded = by_record > 1 && bw_cf_axis(v, unlimited) == 0;
        double bytes = bytes_of(file, v->type);
        for (int i = v->rank - 1; i >= 0; i--)
            bytes = (padded && !i ? whole_words(bytes) : bytes) * (double)v->lengths[i];
        needed += bytes;
    }
    if (length < needed)
        bw_say(file->context->errors, file->place,
               "the NetCDF file is cut short: it has %.0f bytes of about %.0f; download it again",
               length, needed);
    return length >= needed;
}

/* HDF5 prints its errors unless each thread tells it not to. */
static void silence_hdf5(void *library) {
    int (*set_handler)(int64_t stack, void *handler, void *data) = NULL;
    void *symbol = dlsym(library, "H5Eset_auto2");
    memcpy(&set_handler, &symbol, sizeof symbol);
    if (set_handler)
        set_handler(0, NULL, NULL);
}

bool bw_cf_open(const bw_raw_record *raw, const char *name, const char *disk_path, bw_text *bytes,
                bw_cf_file *file) {
    static const char
        slack[1 << 13]; /* netCDF-C reads a header in blocks, past a small file's end */
    *file = (bw_cf_file){.context = raw->context, .place = {name, 0}};
    void *library = bw_load_library(raw, name, "NetCDF", BW_NETCDF_LIBRARY,
                                    BW_NETCDF_FUNCTIONS(BW_FUNCTION_NAME), &file->lib);
    if (!library)
        return false;
    silence_hdf5(library);
    struct stat status = {0};
    const double length = !disk_path                      ? (double)bytes->length
                          : stat(disk_path, &status) == 0 ? (double)status.st_size
                                                          : 0;
    if (!disk_path)
        bw_text_append(bytes, slack, sizeof slack);
    if (!succeeded(file, disk_path ? file->lib.nc_open(disk_path, NC_NOWRITE, &file->id)
                         : bytes->failed
                             ? NC_ENOMEM
                             : file->lib.nc_open_mem("record", NC_NOWRITE, bytes->length,
                                                     bytes->data, &file->id)))
        return false;
    int format = 0;
    file->lib.nc_inq_format(file->id, &format);
    const bool hdf5 = format == NC_FORMAT_NETCDF4 || format == NC_FORMAT_NETCDF4_CLASSIC;
    file->format = hdf5 ? "NetCDF-4" : "classic NetCDF";
    if (list_variables(file) && (hdf5 || check_length(file, format, length)))
        return true;
    bw_cf_close(file);
    return false;
}

void bw_cf_close(bw_cf_file *file) {
    file->lib.nc_close(file->id);
}

/* What the library writes where nothing was; bytes have no such value. */
static double default_fill(nc_type type) {
    const double fills[] = {NAN,
                            NAN,
                            NAN,
                            NC_FILL_SHORT,
                            NC_FILL_INT,
                            NC_FILL_FLOAT,
                            NC_FILL_DOUBLE,
                            NAN,
                            NC_FILL_USHORT,
                            NC_FILL_UINT,
                            (double)NC_FILL_INT64,
                            (double)NC_FILL_UINT64};
    return type > 0 && (size_t)type < BW_COUNT(fills) ? fills[type] : NAN;
}

static bool is_real(nc_type type) {
    return type == NC_FLOAT || type == NC_DOUBLE;
}

/* Some files give a packed variable's valid range or missing value unpacked, and in that type. */
static bool is_unpacked(const bw_cf_variable *v, const bw_cf_packing *p, nc_type type) {
    return is_real(type) && !is_real(v->type) && p->scale > 0;
}

/* How many numbers a type of up to 32 bits has; negative for an unsigned type, and 0 for others. */
static double span_of(const bw_cf_file *file, nc_type type) {
    const double span = pow(256, bytes_of(file, type));
    return type == NC_BYTE || type == NC_SHORT || type == NC_INT      ? span
           : type == NC_UBYTE || type == NC_USHORT || type == NC_UINT ? -span
                                                                      : 0;
}

static double unwrapped(const bw_cf_packing *p, double stored) {
    return (p->wrap > 0 ? stored < 0 : stored >= -p->wrap / 2) ? stored + p->wrap : stored;
}

static double valid_bound(const bw_cf_variable *v, const bw_cf_packing *p, double bound,
                          nc_type type) {
    return is_unpacked(v, p, type) ? round((bound - p->offset) / p->scale) : unwrapped(p, bound);
}

/* To pass over a factor that cannot be read would give other values, and plausible ones. */
static void read_factor(bw_cf_file *file, const bw_cf_variable *v, const char *attribute,
                        double *factor, nc_type *type) {
    double values[BW_MOST_CF_VALUES] = {0};
    const size_t count = typed_numbers(file, v->id, attribute, values, type);
    const bool scales = *factor != 0;
    if (count == 1 && isfinite(values[0]) && (values[0] != 0 || !scales))
        *factor = values[0];
    else if (*type != NC_NAT && !file->failed) {
        const char *text = bw_cf_text(file, v->id, attribute);
        bw_say(file->context->errors, file->place,
               "%s has the %s \"%.60s\", which must be one number%s; mend it, as with ncatted -a "
               "%s,%s,o,d,NUMBER",
               v->name, attribute,
               *text || !count ? text : bw_format(file->context->arena, "%g", values[0]),
               scales ? " other than 0" : "", attribute, v->name);
        file->failed = true;
    }
}

/* Returns how many values the attribute has. Writers give them signed or not, packed or not. */
static size_t add_fills(const bw_cf_file *file, const bw_cf_variable *v, const char *attribute,
                        bw_cf_packing *p) {
    double values[BW_MOST_CF_VALUES];
    nc_type type = NC_NAT;
    const size_t count = typed_numbers(file, v->id, attribute, values, &type);
    const double wrap = fmax(-span_of(file, v->type), 0);
    for (size_t i = 0; i < count; i++) {
        p->fills[p->fill_count++] = unwrapped(p, values[i] < 0 ? values[i] + wrap : values[i]);
        if (is_unpacked(v, p, type))
            p->fills[p->fill_count++] = valid_bound(v, p, values[i], type);
    }
    if (count && is_real(v->type) && (type == NC_FLOAT || v->type == NC_FLOAT))
        p->fill_rounding = 0x1p-23;
    return count;
}

static void read_valid_range(const bw_cf_file *file, const bw_cf_variable *v, bw_cf_packing *p,
                             nc_type *top_type) {
    double values[BW_MOST_CF_VALUES];
    nc_type type = NC_NAT;
    if (typed_numbers(file, v->id, "valid_range", values, &type) == 2) {
        p->least = valid_bound(v, p, values[0], type);
        p->most = valid_bound(v, p, values[1], *top_type = type);
    }
    if (typed_numbers(file, v->id, "valid_min", values, &type))
        p->least = valid_bound(v, p, values[0], type);
    if (typed_numbers(file, v->id, "valid_max", values, &type))
        p->most = valid_bound(v, p, values[0], *top_type = type);
}

/* Without _Unsigned, a byte or a short is unsigned if its valid range is (CF, section 2.2). */
static double wrap_of(const bw_cf_file *file, const bw_cf_variable *v) {
    const double span = span_of(file, v->type);
    const char *is_unsigned = bw_cf_text(file, v->id, "_Unsigned");
    if (*is_unsigned)
        return bw_same_name(is_unsigned, span > 0 ? "true" : "false") ? span : 0;
    bw_cf_packing stored = {.least = NAN, .most = NAN};
    nc_type type = NC_NAT;
    read_valid_range(file, v, &stored, &type);
    const bool past_signed =
        stored.most < 0 ? stored.least >= 0 : stored.most >= span / 2 && stored.most < span;
    return (v->type == NC_BYTE || v->type == NC_SHORT) && !is_real(type) && past_signed &&
                   !(stored.least < 0)
               ? span
               : 0;
}

bw_cf_packing bw_cf_packing_of(bw_cf_file *file, const bw_cf_variable *v) {
    bw_cf_packing p = {1, 0, wrap_of(file, v), -INFINITY, INFINITY};
    nc_type type = NC_NAT;
    read_factor(file, v, "scale_factor", &p.scale, &type);
    p.single = type == NC_FLOAT || v->type == NC_FLOAT;
    read_factor(file, v, "add_offset", &p.offset, &type);
    if (!add_fills(file, v, "_FillValue", &p))
        p.fills[p.fill_count++] = unwrapped(&p, default_fill(v->type));
    add_fills(file, v, "missing_value", &p);
    read_valid_range(file, v, &p, &type);
    return p;
}

static void tally(bw_cf_tally *t, double value) {
    if (value < t->from || value > t->to)
        return;
    t->least = t->count ? fmin(t->least, value) : value;
    t->most = t->count ? fmax(t->most, value) : value;
    t->count++;
}

/* Of flags such as '4', which were read into the start of `values`. A letter becomes its code. */
static void widen_characters(double *values, size_t count) {
    while (count--) {
        const unsigned char c = ((const unsigned char *)values)[count];
        values[count] = c <= ' ' ? NAN : bw_is_digit((char)c) ? (double)(c - '0') : (double)c;
    }
}

bool bw_cf_read(bw_cf_file *file, const bw_cf_variable *v, const bw_cf_packing *p,
                const size_t *start, const size_t *count, double *values) {
    size_t total = 1;
    for (int i = 0; i < v->rank; i++)
        total *= count[i];
    if (file->failed ||
        !succeeded(file,
                   v->type == NC_CHAR
                       ? file->lib.nc_get_vara_text(file->id, v->id, start, count, (char *)values)
                       : file->lib.nc_get_vara_double(file->id, v->id, start, count, values)))
        return false;
    if (v->type == NC_CHAR)
        widen_characters(values, total);
    for (double *x = values; x < values + total; x++) {
        const double stored = unwrapped(p, *x);
        const double value = stored * p->scale + p->offset;
        bool given = isfinite(stored);
        for (size_t i = 0; i < p->fill_count; i++)
            given &= !(fabs(stored - p->fills[i]) <= p->fill_rounding * fabs(stored));
        const bool valid = stored >= p->least && stored <= p->most;
        if (given && !valid && p->invalid)
            tally(p->invalid, value);
        if (given && stored < 0 && p->negative)
            tally(p->negative, value);
        *x = given && valid ? value : NAN;
    }
    return true;
}

const char *bw_cf_label(bw_cf_file *file, const bw_cf_variable *v, size_t index) {
    enum { LONGEST = 200 };
    bw_arena *arena = file->context->arena;
    const size_t start[BW_MOST_DIMENSIONS] = {index};
    size_t count[BW_MOST_DIMENSIONS] = {1, 1, 1, 1, 1, 1, 1, 1};
    char text[LONGEST + 1] = "";
    char *string = NULL;
    if (bw_cf_is_numeric(v)) {
        const bw_cf_packing packing = bw_cf_packing_of(file, v);
        double value = NAN;
        bw_cf_read(file, v, &packing, start, count, &value);
        return bw_format(arena, "%.*g", packing.single ? 7 : 12, value);
    }
    if (v->type == NC_STRING &&
        succeeded(file, file->lib.nc_get_vara_string(file->id, v->id, start, count, &string))) {
        strncpy(text, string ? string : "", LONGEST);
        file->lib.nc_free_string(1, &string);
    } else if (v->type == NC_CHAR && v->rank) {
        count[v->rank - 1] = v->lengths[v->rank - 1] < LONGEST ? v->lengths[v->rank - 1] : LONGEST;
        succeeded(file, file->lib.nc_get_vara_text(file->id, v->id, start, count, text));
    }
    return bw_as_utf8(arena, bw_trimmed(text));
}

/* HDF5 keeps a note on every chunk that one call touches, and unpacks a chunk anew for each if it
 * is too large for the cache. */
size_t bw_cf_block(const bw_cf_file *file, const bw_cf_variable *v, int axis) {
    enum { USUAL = 4096, LONGEST = 1 << 20, CACHED_BYTES = 16 << 20 };
    size_t chunks[BW_MOST_DIMENSIONS] = {0};
    int storage = NC_CONTIGUOUS;
    file->lib.nc_inq_var_chunking(file->id, v->id, &storage, chunks);
    double bytes = bytes_of(file, v->type);
    for (int i = 0; i < v->rank; i++)
        bytes *= (double)chunks[i];
    const size_t length = storage == NC_CHUNKED && bytes > CACHED_BYTES ? chunks[axis] : 0;
    return length < USUAL ? USUAL : length < LONGEST ? length : LONGEST;
}
