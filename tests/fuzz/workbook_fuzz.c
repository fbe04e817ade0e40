/* Any bytes as the parts of a workbook, parted by zeros, since an archive's checksums would stop
 * nearly every change. The first bytes of all are also tried as the units of a time. */
#include "fit/record/rows.h"

#include "harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    static const char *const names[] = {"xl/worksheets/sheet1.xml", "xl/styles.xml",
                                        "xl/sharedStrings.xml", "xl/workbook.xml",
                                        "xl/_rels/workbook.xml.rels"};
    static const char *const usual[] = {
        "", "<s><cellXfs><xf/><xf numFmtId='22'/></cellXfs></s>", "<s><si><t>Hs</t></si></s>",
        "<w><sheet name='A' id='a'/><sheet name='B' id='b'/></w>",
        "<r><Relationship Id='a' Target='worksheets/sheet1.xml'/></r>"};
    bw_arena arena = {0};
    char *text = bw_copy(&arena, (const char *)bytes, length);
    bw_time_units units;
    if (bw_parse_time_units(text, length % 2 ? "360_day" : NULL, &units))
        bw_elapsed_time(&units, (double)length);
    bw_packed_file parts[BW_COUNT(names)];
    for (size_t i = 0, at = 0; i < BW_COUNT(names); i++) {
        char *part = at <= length ? text + at : bw_copy(&arena, usual[i], strlen(usual[i]));
        parts[i] = (bw_packed_file){names[i], {part, strlen(part)}};
        at += strlen(part) + 1;
    }
    bw_messages errors = {&arena};
    bw_messages warnings = {&arena};
    const bw_context context = {&arena, &errors, &warnings};
    const bw_record_options options = {
        .unit = -1, .period_kind = -1, .directions = -1, .level_kind = -1, .level_unit = -1};
    bw_raw_record raw = {&context, &options, .flags = {{""}, .count = 1}};
    if (!bw_add_workbook(&raw, "book", parts, BW_COUNT(parts)) && !errors.count)
        abort();
    bw_free_rows(&raw);
    bw_arena_free(&arena);
    return 0;
}
