/* Each warning stands under the figure that it qualifies. Its topic is given where it is raised, or
 * is that of its key; no user's name or word has any bearing on it. */
#include "study/warning_topics.h"

#include "study/case_keys.h"

enum { MOST_ABOVE_THE_FIGURES = 2 };

/* The first group that holds the key decides. Any other key bears on the risk. */
static bw_topic topic_of(bw_subject subject) {
    static const struct {
        const char *group;
        bw_topic topic;
    } groups[] = {
        {"costs", BW_OF_COST},
        {"economy", BW_OF_COST},
        {"design", BW_OF_COST},
        {"overtopping", BW_OF_COST},
        {"transmission", BW_OF_COST},
        {"site.everyday", BW_OF_COST},
        {"section.facing", BW_OF_RISK},
        {"section", BW_OF_SECTION},
        {"armour.formula", BW_OF_SECTION},
        {"toe.range", BW_OF_COST},
        {"rear.range", BW_OF_COST},
        {"crown_wall.range", BW_OF_COST},
        {"caisson.range", BW_OF_COST},
        {"caisson.berm_width", BW_OF_SECTION},
    };
    for (size_t i = 0; subject.key && i < BW_COUNT(groups); i++)
        if (bw_is_under(subject.key, groups[i].group))
            return groups[i].topic;
    return subject.key ? BW_OF_RISK : subject.topic;
}

void bw_put_warnings(bw_arena *arena, json_t *values, const bw_messages *warnings) {
    static const char *const lists[BW_TOPICS] = {"warnings", "costWarnings", "failureWarnings",
                                                 "sectionWarnings"};
    static const char *const counts[BW_TOPICS] = {"manyWarnings", "costCount", "failureCount"};
    for (bw_topic topic = BW_OF_ADVICE; topic < BW_TOPICS; topic++) {
        bw_messages own = {.items = BW_NEW(arena, bw_message, warnings->count)};
        for (size_t i = 0; own.items && i < warnings->count; i++)
            if (topic_of(warnings->items[i].subject) == topic)
                own.items[own.count++] = warnings->items[i];
        bw_put_text(arena, values, lists[topic], bw_html_items(arena, &own));
        if (counts[topic] && own.count > (topic == BW_OF_ADVICE ? MOST_ABOVE_THE_FIGURES : 0))
            bw_put_text(arena, values, counts[topic],
                        bw_format(arena, "%zu warning%s", own.count, own.count > 1 ? "s" : ""));
    }
}
