/* The table of inputs: a block for each group of keys, and then each list of rows. */
#include <string.h>

#include "study/basis.h"
#include "study/case_keys.h"
#include "study/plain_names.h"

typedef struct {
    bw_arena *arena;
    const bw_study *study;
    const bw_case *c;
    bw_text lists; /* these are wider than a block, and follow the last */
} input_writer;

static bool is_varied(const input_writer *w, const char *path) {
    for (size_t i = 0; i < w->study->count && w->study->scenarios[i].set; i++)
        for (size_t k = 0; k < w->study->scenarios[i].set->count; k++) {
            const char *key = w->study->scenarios[i].set->items[k]->key;
            if (bw_is_under(key, path) || bw_is_under(path, key))
                return true;
        }
    return false;
}

static const char *value_of(const input_writer *w, const char *path, const bw_node *node) {
    bw_node own = *node;
    if (strcmp(path, "site.waves.uncertainty") == 0)
        return "as fitted, in summary.json";
    if (strcmp(path, "design.range") == 0 || strcmp(path, "design.candidates") == 0)
        own.unit = w->c->design.variable == BWOPT_RETURN_PERIOD && !bw_lead_reach(w->c)->vertical
                       ? "years"
                   : strcmp(path, "design.range") == 0 ? "t"
                                                       : bw_unit_of(bw_armour_of(w->c));
    return bw_plain_value(w->arena, path, &own, w->c->currency);
}

static void add_input(const input_writer *w, bw_text *html, const char *name, const char *path,
                      const bw_node *node) {
    bw_text_add(
        html, "<div><dt>%s <code>%s</code></dt><dd>%s%s%s</dd></div>\n", bw_escaped(w->arena, name),
        bw_escaped(w->arena, path), bw_escaped(w->arena, value_of(w, path, node)),
        node->is_default ? " <em>default</em>" : "", is_varied(w, path) ? " <em>varies</em>" : "");
}

static void add_block(bw_text *html, bw_arena *arena, const char *title, bw_text *inputs) {
    if (inputs->length)
        bw_text_add(html, "<section><h4>%s</h4><dl>\n%s</dl></section>\n", bw_escaped(arena, title),
                    bw_text_keep(inputs, arena));
}

static bool is_group(const char *path, const bw_node *node) {
    return node->kind == BW_NODE_MAP && (node->opened || strcmp(path, "site.waves") == 0) &&
           strcmp(path, "site.waves.uncertainty") != 0;
}

/* The defaults that a reach has and the case as a whole has not, such as those of its own parts. */
static void add_own_defaults(const input_writer *w, bw_text *html, const char *group,
                             const bw_node *map) {
    for (size_t i = 0; map && i < map->count; i++) {
        const bw_node *node = map->items[i];
        const char *path = bw_format(w->arena, "%s%s%s", group, *group ? "." : "", node->key);
        const bw_node *shared = bw_node_at(w->study->scenarios->tree, path);
        if (is_group(path, node))
            add_own_defaults(w, html, path, node);
        else if (node->is_default && (!shared || strcmp(bw_value_text(w->arena, shared),
                                                        bw_value_text(w->arena, node)) != 0))
            add_input(w, html, bw_full_name(w->arena, path), path, node);
    }
}

/* Reaches and upgrades: a row's dotted keys are those of the case, and the rest are its columns. */
static const char *open_rows(const input_writer *w, const char *path, const bw_node *list) {
    bw_text html = {0};
    for (size_t r = 0; r < list->count; r++) {
        const bw_node *row = list->items[r];
        const bw_node *name = bw_node_child(row, "name");
        bw_text inputs = {0};
        for (size_t i = 0; i < row->count; i++) {
            const bw_node *cell = row->items[i];
            const bool column = !strchr(cell->key, '.') && cell->kind != BW_NODE_BLANK &&
                                cell->kind != BW_NODE_MAP && strcmp(cell->key, "structure") != 0;
            const char *key = column ? bw_format(w->arena, "%s.%s", path, cell->key) : cell->key;
            if (cell != name)
                add_input(w, &inputs,
                          strchr(cell->key, '.') ? bw_full_name(w->arena, cell->key)
                                                 : bw_group_title(w->arena, cell->key),
                          key, cell);
        }
        if (strcmp(path, "reaches") == 0 && r < w->c->model.breakwater.reach_count)
            add_own_defaults(w, &inputs, "", w->c->model.breakwater.reaches[r].keys);
        if (!inputs.length)
            bw_text_add(&inputs, "<div><dt>All keys</dt><dd>as the case</dd></div>\n");
        add_block(&html, w->arena,
                  bw_format(w->arena, "%zu. %s", r + 1, name ? bw_value_text(w->arena, name) : ""),
                  &inputs);
    }
    return bw_format(w->arena, "<div class=\"inputs\">\n%s</div>", bw_text_keep(&html, w->arena));
}

static const char *plain_rows(const input_writer *w, const char *path, const bw_node *list,
                              const bw_node *columns) {
    bw_text table = {0};
    for (size_t r = 0; r <= list->count; r++)
        for (size_t i = 0; i < columns->count; i++) {
            const char *key = columns->items[i]->key;
            const bw_node *cell = r ? bw_node_child(list->items[r - 1], key) : NULL;
            const char *text = r ? "" : bw_printable(w->arena, bw_group_title(w->arena, key));
            if (cell)
                text = value_of(w, bw_format(w->arena, "%s.%s", path, key), cell);
            bw_text_add(&table, "%s%s%c", text, cell && cell->is_default ? " (default)" : "",
                        i + 1 < columns->count ? '\t' : '\n');
        }
    return bw_html_table(w->arena, &table, "l");
}

/* False if the node is no list of rows, or one too long for a note. */
static bool add_list(input_writer *w, const char *path, const bw_node *list) {
    enum { MOST_ROWS = 40 };
    bw_node columns = {.kind = BW_NODE_MAP};
    bool open = strcmp(path, "reaches") == 0;
    if (list->kind != BW_NODE_LIST || !list->count || list->count > MOST_ROWS)
        return false;
    for (size_t r = 0; r < list->count; r++) {
        if (list->items[r]->kind != BW_NODE_MAP)
            return false;
        for (size_t i = 0; i < list->items[r]->count; i++) {
            const char *key = list->items[r]->items[i]->key;
            open |= strchr(key, '.') != NULL;
            if (!bw_node_child(&columns, key))
                bw_node_add(w->arena, &columns, key,
                            bw_node_new(w->arena, BW_NODE_BLANK, "", BW_NOWHERE));
        }
    }
    bw_text_add(&w->lists, "<h3>%s <code>%s</code>%s</h3>\n%s\n",
                bw_escaped(w->arena, bw_full_name(w->arena, path)), bw_escaped(w->arena, path),
                is_varied(w, path) ? " <em>varies</em>" : "",
                open ? open_rows(w, path, list) : plain_rows(w, path, list, &columns));
    return true;
}

static void add_node(input_writer *w, bw_text *html, const char *path, const bw_node *node) {
    if (is_group(path, node))
        for (size_t i = 0; i < node->count; i++)
            add_node(w, html, bw_format(w->arena, "%s.%s", path, node->items[i]->key),
                     node->items[i]);
    else if (!add_list(w, path, node))
        add_input(w, html, bw_plain_name(w->arena, path), path, node);
}

const char *bw_inputs_html(bw_arena *arena, const bw_study *study) {
    input_writer w = {arena, study, &study->outcomes->c};
    const bw_node *root = study->scenarios->tree;
    bw_text blocks = {0};
    bw_text general = {0};
    for (size_t i = 0; i < root->count; i++) {
        const bw_node *node = root->items[i];
        bw_text inputs = {0};
        if (strcmp(node->key, "format") != 0)
            add_node(&w, is_group(node->key, node) ? &inputs : &general, node->key, node);
        add_block(&blocks, arena, bw_group_title(arena, node->key), &inputs);
    }
    bw_text html = {0};
    bw_text_add(&html, "<div class=\"inputs\">\n");
    add_block(&html, arena, "Case", &general);
    bw_text_add(&html, "%s</div>\n", bw_text_keep(&blocks, arena));
    bw_text_add(&html, "%s", bw_text_keep(&w.lists, arena));
    return bw_text_keep(&html, arena);
}
