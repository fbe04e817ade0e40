/* The public job and result. A job only records what it is asked; bw_run_job runs one command on
 * it, in an arena of its own. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "api/handles.h"
#include "io/save.h"
#include "io/yaml.h"
#include "study/reference.h"

/* ---- Describing a job ---- */

static const struct {
    const char *name;
    double min, max;
} option_limits[BW_OPTIONS] = {
    [BWOPT_LIVES] = {"lives", 1, 1e9},      [BWOPT_POINTS] = {"points", 2, 2000},
    [BWOPT_SEED] = {"seed", 0, 0x1p53 - 1}, [BWOPT_THREADS] = {"threads", 1, 4096},
    [BWOPT_LANES] = {"lanes", 4, 64},
};

/* Forgets the messages of the call before. */
static void begin_call(bwopt_job *job) {
    bw_arena_free(&job->call_arena);
    job->errors = job->warnings = (bw_messages){.arena = &job->call_arena};
}

bwopt_job *bwopt_job_new(const char *path) {
    bwopt_job *job = calloc(1, sizeof *job);
    if (!job)
        return NULL;
    job->path = bw_format(&job->arena, "%s", path ? path : "");
    for (int i = 0; i < BW_OPTIONS; i++)
        job->options[i] = BW_UNSET;
    begin_call(job);
    if (!job->arena.failed)
        return job;
    bwopt_job_free(job);
    return NULL;
}

void bwopt_job_free(bwopt_job *job) {
    if (!job)
        return;
    for (size_t i = 0; i < job->memory_count; i++)
        free((void *)job->memory[i].content);
    bw_arena_free(&job->arena);
    bw_arena_free(&job->call_arena);
    free(job);
}

static bwopt_status add_request(bwopt_job *job, bw_request_kind kind, const char *key,
                                const char *value) {
    begin_call(job);
    if (!key || !value) {
        bw_say(&job->errors, BW_NOWHERE, "a key, value or path is NULL");
        return BWOPT_BAD_INPUT;
    }
    bw_request *requests =
        bw_grow(&job->arena, job->requests, job->request_count, sizeof *requests);
    if (!requests)
        return BWOPT_NO_MEMORY;
    requests[job->request_count++] = (bw_request){
        kind, bw_as_utf8(&job->arena, key),
        kind == BW_SCENARIO_FILE || kind == BW_FURTHER_FILE ? bw_format(&job->arena, "%s", value)
                                                            : bw_as_utf8(&job->arena, value)};
    job->requests = requests;
    return job->arena.failed ? BWOPT_NO_MEMORY : BWOPT_OK;
}

bwopt_status bwopt_job_set(bwopt_job *job, const char *key, const char *value) {
    return add_request(job, BW_SET, key, value);
}

bwopt_status bwopt_job_vary(bwopt_job *job, const char *key, const char *values) {
    return add_request(job, BW_VARY, key, values);
}

bwopt_status bwopt_job_scenarios(bwopt_job *job, const char *path) {
    return add_request(job, BW_SCENARIO_FILE, "", path);
}

bwopt_status bwopt_job_parameter(bwopt_job *job, const char *name, const char *value) {
    return add_request(job, BW_OWN_PARAMETER, name, value);
}

bwopt_status bwopt_job_add_file(bwopt_job *job, const char *path) {
    return add_request(job, BW_FURTHER_FILE, "", path);
}

bwopt_status bwopt_job_memory_file(bwopt_job *job, const char *name, const void *bytes,
                                   size_t size) {
    begin_call(job);
    if (!name || !*name || (!bytes && size)) {
        bw_say(&job->errors, BW_NOWHERE, "a file in memory needs a name and its bytes");
        return BWOPT_BAD_INPUT;
    }
    size = size == BWOPT_TEXT ? strlen(bytes) : size;
    name = bw_normal_path(&job->arena, name);
    size_t i = 0;
    while (i < job->memory_count && strcmp(job->memory[i].name, name) != 0)
        i++;
    const bool is_new = i == job->memory_count;
    bw_file *files = is_new ? bw_grow(&job->arena, job->memory, i, sizeof *files) : job->memory;
    char *copy = files && !job->arena.failed ? malloc(size + 1) : NULL;
    if (!copy)
        return BWOPT_NO_MEMORY;
    free((void *)files[i].content);
    files[i] = (bw_file){name, memcpy(copy, size ? bytes : "", size), size};
    job->memory = files;
    job->memory_count += is_new;
    return BWOPT_OK;
}

void bwopt_job_memory_only(bwopt_job *job) {
    job->memory_only = true;
}

const char *bw_option_name(bwopt_option option) {
    return option_limits[option].name;
}

bool bw_check_option(bw_messages *errors, bw_place place, bwopt_option option, double value) {
    const bool valid = value >= option_limits[option].min && value <= option_limits[option].max &&
                       value == floor(value);
    if (!valid)
        bw_say(errors, place, "%s must be a whole number from %.0f to %.0f", bw_option_name(option),
               option_limits[option].min, option_limits[option].max);
    return valid;
}

bwopt_status bwopt_job_option(bwopt_job *job, bwopt_option option, int64_t value) {
    begin_call(job);
    if ((unsigned)option >= BW_OPTIONS) {
        bw_say(&job->errors, BW_NOWHERE, "option %d is unknown to this version", (int)option);
        return BWOPT_BAD_INPUT;
    }
    const bw_place place = {bw_format(&job->call_arena, "--%s", bw_option_name(option)), 0};
    if (!bw_check_option(&job->errors, place, option, (double)value))
        return BWOPT_BAD_INPUT;
    job->options[option] = value;
    return BWOPT_OK;
}

void bwopt_job_on_progress(bwopt_job *job, bwopt_progress *callback, void *user) {
    job->progress = callback;
    job->user = user;
}

const char *bwopt_job_error(const bwopt_job *job, size_t index) {
    return index < job->errors.count ? job->errors.items[index].text : NULL;
}

const char *bwopt_job_warning(const bwopt_job *job, size_t index) {
    return index < job->warnings.count ? job->warnings.items[index].text : NULL;
}

const char *bwopt_job_error_json(bwopt_job *job) {
    bw_arena *arena = &job->call_arena;
    json_t *object = json_object();
    bw_put(arena, object, "errors", bw_json_messages(arena, &job->errors));
    bw_put(arena, object, "warnings", bw_json_messages(arena, &job->warnings));
    const char *text = bw_json_dump(arena, object, true);
    json_decref(object);
    return text;
}

/* ---- What it asks for, in the forms that the commands need ---- */

/* Empty for a file that is an operand. */
static const char *flag_of(bw_arena *arena, const bw_request *request) {
    static const char *const flags[] = {"--set", "--vary", "--scenarios", NULL, ""};
    return flags[request->kind] ? flags[request->kind] : bw_format(arena, "--%s", request->key);
}

bw_node *bw_settings_of(const bwopt_job *job, const bw_context *context) {
    const bw_place place = {"--set", 0};
    bw_node *settings = bw_node_new(context->arena, BW_NODE_MAP, NULL, place);
    for (size_t i = 0; i < job->request_count; i++)
        if (job->requests[i].kind == BW_SET)
            bw_node_add(context->arena, settings, job->requests[i].key,
                        bw_parse_value(context, job->requests[i].value, place));
    return settings;
}

bw_control bw_control_of(const bwopt_job *job, const int64_t *options) {
    return (bw_control){
        .seed = options[BWOPT_SEED] == BW_UNSET ? 1 : (uint64_t)options[BWOPT_SEED],
        .threads = options[BWOPT_THREADS] == BW_UNSET ? 0 : (int)options[BWOPT_THREADS],
        .lanes = options[BWOPT_LANES] == BW_UNSET ? 0 : (int)options[BWOPT_LANES],
        .progress = job->progress,
        .user = job->user,
    };
}

bw_node *bw_parameters_of(const bwopt_job *job, const bw_context *context) {
    bw_arena *arena = context->arena;
    bw_node *parameters = bw_node_new(arena, BW_NODE_MAP, NULL, BW_NOWHERE);
    for (size_t i = 0; parameters && i < job->request_count; i++) {
        const bw_request *request = &job->requests[i];
        if (request->kind != BW_OWN_PARAMETER)
            continue;
        const bw_place place = {flag_of(arena, request), 0};
        bw_node_remove(parameters,
                       bw_node_child(parameters, request->key)); /* the last one holds */
        bw_node_add(arena, parameters, request->key,
                    bw_node_new(arena, BW_NODE_TEXT, request->value, place));
    }
    return parameters;
}

void bw_refuse_other_requests(const bwopt_job *job, const bw_context *context, unsigned kinds) {
    for (size_t i = 0; i < job->request_count; i++) {
        const bw_request *request = &job->requests[i];
        const char *flag = flag_of(context->arena, request);
        if (!(kinds & 1U << request->kind))
            bw_say(context->errors, (bw_place){*flag ? flag : request->value, 0},
                   "this job has no use for it");
    }
}

/* Quoted for a POSIX shell, if it needs to be. */
static void add_word(bw_text *line, const char *word) {
    const bool plain =
        *word &&
        !word[strspn(word,
                     "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/%")];
    bw_text_add(line, plain ? " " : " '");
    for (; *word; word++)
        bw_text_add(line, *word == '\'' ? "'\\'%c" : "%c", *word);
    bw_text_add(line, "%s", plain ? "" : "'");
}

const char *bw_command_line(const bwopt_job *job, const char *command, bw_arena *arena) {
    bw_text line = {0};
    bw_text_add(&line, "bwopt %s", command);
    add_word(&line, job->path);
    for (size_t i = 0; i < job->request_count; i++) {
        const bw_request *request = &job->requests[i];
        const bool keyed = request->kind == BW_SET || request->kind == BW_VARY;
        if (request->kind != BW_FURTHER_FILE)
            add_word(&line, flag_of(arena, request));
        if (request->kind != BW_OWN_PARAMETER || strcmp(request->value, "yes") != 0)
            add_word(&line, keyed ? bw_format(arena, "%s=%s", request->key, request->value)
                                  : request->value);
    }
    for (bwopt_option option = 0; (int)option < BW_OPTIONS; option++)
        if (job->options[option] != BW_UNSET && option != BWOPT_THREADS)
            bw_text_add(&line, " --%s %lld", bw_option_name(option),
                        (long long)job->options[option]);
    return bw_as_utf8(arena, bw_text_keep(&line, arena));
}

/* ---- Running it, and the result ---- */

/* The places of the messages belong to the run, which does not outlive the call. */
static void keep_texts(bw_messages *kept, const bw_messages *messages) {
    for (size_t i = 0; i < messages->count; i++)
        bw_say(kept, BW_NOWHERE, "%s", messages->items[i].text);
}

/* A result takes copies, since a host may hold many and the memory of a run is far greater. */
static void keep_output(bwopt_result *made, const bw_output *output, const bw_sources *sources) {
    bw_arena *arena = &made->arena;
    made->output = (bw_output){arena, json_incref(output->json)};
    made->output.text = bw_format(arena, "%s", output->text ? output->text : "");
    made->json = bw_json_dump(arena, output->json, true);
    for (size_t i = 0; i < output->file_count; i++) {
        const bw_file *file = &output->files[i];
        bw_add_binary_file(&made->output, bw_format(arena, "%s", file->name),
                           bw_copy(arena, file->content, file->size), file->size);
    }
    const char **paths = BW_NEW(arena, const char *, sources->count + 1);
    for (size_t i = 0; paths && i < sources->count; i++)
        paths[i] = bw_format(arena, "%s", sources->paths[i]);
    made->sources = (bw_sources){paths, sources->count};
}

bwopt_status bw_run_job(bwopt_job *job, bw_task *task, const void *argument,
                        bwopt_result **result) {
    begin_call(job);
    bwopt_result *made = *result = calloc(1, sizeof *made);
    if (!made)
        return BWOPT_NO_MEMORY;
    bw_arena arena = {0};
    bw_messages errors = {.arena = &arena};
    bw_messages warnings = {.arena = &arena};
    bw_sources sources = {
        .memory = job->memory, .memory_count = job->memory_count, .memory_only = job->memory_only};
    bw_output output = {&arena};
    const bw_context context = {&arena, &errors, &warnings, &sources};
    bwopt_status status = task(job, &context, &output, argument);
#ifdef _OPENMP
    /* libgomp keeps the calling thread's workers, and a forked child would wait for them. */
    omp_pause_resource_all(omp_pause_soft);
#endif
    if (status == BWOPT_OK && !arena.failed)
        keep_output(made, &output, &sources);
    if (arena.failed || made->arena.failed || job->arena.failed)
        status = BWOPT_NO_MEMORY;
    if (status == BWOPT_NO_MEMORY || status == BWOPT_CANCELLED)
        bw_say(&job->errors, BW_NOWHERE, status == BWOPT_CANCELLED ? "cancelled" : "out of memory");
    else if (status != BWOPT_OK)
        keep_texts(&job->errors, &errors);
    if (status != BWOPT_OK) {
        keep_texts(&job->warnings, &warnings);
        bwopt_result_free(made);
        *result = NULL;
    }
    json_decref(output.json);
    bw_arena_free(&arena);
    return status;
}

void bwopt_result_free(bwopt_result *result) {
    if (!result)
        return;
    json_decref(result->output.json);
    bw_arena_free(&result->arena);
    free(result);
}

const char *bwopt_result_json(const bwopt_result *result) {
    return result->json;
}

const char *bwopt_result_text(const bwopt_result *result) {
    return result->output.text;
}

double bwopt_result_number(const bwopt_result *result, const char *path) {
    const json_t *value = result->output.json;
    while (value && path && *path) {
        char key[256] = "";
        const size_t length = strcspn(path, ".");
        if (length >= sizeof key)
            return NAN;
        memcpy(key, path, length);
        if (json_is_array(value))
            value = key[strspn(key, "0123456789")] ? NULL
                                                   : json_array_get(value, strtoul(key, NULL, 10));
        else
            value = json_object_get(value, key);
        path += length + (path[length] == '.');
    }
    if (json_is_boolean(value))
        return json_is_true(value);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

const char *bwopt_result_file(const bwopt_result *result, size_t index) {
    return index < result->output.file_count ? result->output.files[index].name : NULL;
}

const void *bwopt_result_file_bytes(const bwopt_result *result, size_t index, size_t *size) {
    const bw_file *file = index < result->output.file_count ? &result->output.files[index] : NULL;
    if (size)
        *size = file ? file->size : 0;
    return file ? file->content : NULL;
}

/* A job that only looks at its input has no results to put in the place of earlier ones. */
static bool only_inspects(const bwopt_job *job, const bwopt_result *result) {
    for (size_t i = 0; i < job->request_count; i++)
        if (job->requests[i].kind == BW_OWN_PARAMETER &&
            bw_same_name(job->requests[i].key, "inspect"))
            return result->output.file_count == 0;
    return false;
}

bwopt_status bwopt_write(bwopt_job *job, const bwopt_result *result, const char *directory) {
    begin_call(job);
    if (job->memory_only)
        bw_say(&job->errors, BW_NOWHERE, "this job keeps to memory; use bwopt_result_file_bytes");
    else if (only_inspects(job, result) ||
             bw_save(result->output.files, result->output.file_count, directory ? directory : "",
                     &result->sources, &job->errors, &job->warnings))
        return BWOPT_OK;
    return job->call_arena.failed ? BWOPT_NO_MEMORY : BWOPT_CANNOT_WRITE;
}

/* ---- The texts that need no job ---- */

const char *bwopt_version(void) {
    return BW_VERSION;
}

static char *copy_of(const char *(*make)(bw_arena *arena)) {
    bw_arena arena = {0};
    const char *text = make(&arena);
    char *copy = arena.failed ? NULL : strdup(text);
    bw_arena_free(&arena);
    return copy;
}

char *bwopt_key_reference(void) {
    return copy_of(bw_key_reference);
}

char *bwopt_case_schema(void) {
    return copy_of(bw_case_schema);
}

char *bwopt_starting_breakwater(void) {
    return strdup(bw_web_file("whole-breakwater.yaml"));
}

char *bwopt_starting_case(void) {
    return strdup(bw_web_file("start.yaml"));
}
