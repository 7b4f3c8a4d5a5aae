/* Measuring, shortening and wrapping text. */
#include "ui/ui.h"

#include "gxscope/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { HANGING_INDENT = 14 };

static const char ellipsis[] = "…";

void ui_make_legible(char out[UI_TEXT_SIZE], const char *text, size_t length) {
    char decoded[UI_TEXT_SIZE];
    snprintf(out, UI_TEXT_SIZE, "%.*s", (int)length, text);
    gxs_text_decode_name(decoded, sizeof decoded, out);
    gxs_escape(out, UI_TEXT_SIZE, decoded, strlen(decoded));
}

uint32_t ui_next_character(const char **text) {
    uint32_t character = (uint8_t) * (*text)++;
    if (character >= 0xC0) {
        int more = 1 + (character >= 0xE0) + (character >= 0xF0);
        character &= 0x3FU >> more;
        for (; more > 0 && **text; more--) {
            character = character << 6 | ((uint8_t) * (*text)++ & 0x3FU);
        }
    }
    return character;
}

const ui_glyph *ui_next_glyph(const ui_font *font, ui_face face, const char **text) {
    return font->glyph(font->user, face, ui_next_character(text));
}

int ui_text_width(const ui_context *ui, ui_face face, const char *text) {
    int width = 0;
    while (*text) {
        width += ui_next_glyph(&ui->font, face, &text)->advance;
    }
    return width;
}

/* How many bytes from the start of `text` fit in `width`. */
static size_t fitting(const ui_context *ui, ui_face face, const char *text, int width) {
    const char *end = text;
    for (const char *next = text; *next && (width -= ui_next_glyph(&ui->font, face, &next)->advance) >= 0;) {
        end = next;
    }
    return (size_t)(end - text);
}

/* Draws `before`, `length` bytes of `text`, and `after`, which are all safe. */
static int put(ui_context *ui, ui_rect rect, ui_style style, const char *before, const char *text, size_t length,
               const char *after) {
    size_t start = ui->texts.size;
    gxs_buffer_printf(&ui->texts, "%s%.*s%s", before, (int)length, text, after);
    gxs_buffer_u8(&ui->texts, 0);
    ui_item item = {.kind = UI_DRAW_TEXT, .rect = rect, .color = style.color, .face = style.face, .text = start};
    item.rect.w = ui_text_width(ui, style.face, ui_item_text(ui, &item));
    if (style.alignment != UI_LEFT) {
        item.rect.x += (rect.w - item.rect.w) / (style.alignment == UI_CENTER ? 2 : 1);
    }
    ui_draw(ui, item);
    return item.rect.w;
}

int ui_text(ui_context *ui, ui_rect rect, ui_style style, const char *format, ...) {
    if (!ui_shows(ui, rect)) {
        return 0;
    }
    char raw[UI_TEXT_SIZE];
    char text[UI_TEXT_SIZE];
    va_list values;
    va_start(values, format);
    vsnprintf(raw, sizeof raw, format, values);
    va_end(values);
    ui_make_legible(text, raw, strlen(raw));
    if (!text[fitting(ui, style.face, text, rect.w)]) {
        return put(ui, rect, style, "", text, strlen(text), "");
    }
    size_t length = fitting(ui, style.face, text, rect.w - ui_text_width(ui, style.face, ellipsis));
    return length ? put(ui, rect, style, "", text, length, ellipsis) : 0;
}

/* As much of the end of `text` as fits, after an ellipsis if that is not all. */
static const char *tail_within(const ui_context *ui, ui_face face, const char *text, int width) {
    int excess = ui_text_width(ui, face, text) - width;
    for (excess += excess > 0 ? ui_text_width(ui, face, ellipsis) : 0; excess > 0 && *text;) {
        excess -= ui_next_glyph(&ui->font, face, &text)->advance;
    }
    return text;
}

int ui_path(ui_context *ui, ui_rect rect, ui_style style, const char *path) {
    if (!ui_shows(ui, rect)) {
        return 0;
    }
    char text[UI_TEXT_SIZE];
    ui_make_legible(text, path, strlen(path));
    const char *start = tail_within(ui, style.face, text, rect.w);
    return put(ui, rect, style, start == text ? "" : ellipsis, start, strlen(start), "");
}

/* The length of the first row of `text`, which is never 0 unless the text is empty. It ends at a space if it can; in a
 * report, with a clause if one ends in its second half. */
static size_t row_length(const ui_context *ui, ui_face face, const char *text, int width) {
    size_t length = fitting(ui, face, text, width);
    size_t end = 0;
    for (size_t at = length; text[length] && at > strspn(text, " "); at--) {
        if (face == UI_MONO && text[at] == ' ' && text[at - 1] == ',' && text[at + 1] > '9' && at > length / 2) {
            return at;
        }
        end = !end && text[at] == ' ' ? at : end;
    }
    if (end) {
        return end;
    }
    return length ? length : strlen(text);
}

static void wrap_line(ui_context *ui, ui_rect *column, ui_style style, const char *text) {
    int indent = 0;
    bool hangs = style.face == UI_MONO;
    style.color = hangs && text[0] != ' ' ? UI_INK : style.color;
    do {
        ui_rect row = ui_cut_top(column, UI_LINE);
        ui_cut_left(&row, indent);
        size_t length = row_length(ui, style.face, text, row.w);
        if (ui_shows(ui, row)) {
            put(ui, row, style, "", text, length, "");
        }
        if (hangs && !indent) {
            indent = (int)strspn(text, " ") * ui_text_width(ui, style.face, " ") + HANGING_INDENT;
        }
        text += length + strspn(text + length, " ");
    } while (*text);
}

static int count_rows(const ui_context *ui, ui_face face, const char *text, int width) {
    int count = 0;
    for (; *text; count++) {
        text += row_length(ui, face, text, width);
        text += strspn(text, " ");
    }
    return count;
}

void ui_paragraph_tail(ui_context *ui, ui_rect *column, ui_style style, const char *text, int rows) {
    char whole[UI_TEXT_SIZE];
    char kept[UI_TEXT_SIZE + sizeof ellipsis];
    ui_make_legible(whole, text, strlen(text));
    int width = rows * column->w;
    do {
        const char *tail = tail_within(ui, style.face, whole, width);
        snprintf(kept, sizeof kept, "%s%s", tail == whole ? "" : ellipsis, tail);
        width -= UI_MARGIN;
    } while (width > 0 && count_rows(ui, style.face, kept, column->w) > rows);
    wrap_line(ui, column, style, kept);
}

void ui_paragraph(ui_context *ui, ui_rect *column, ui_style style, const char *text) {
    while (*text) {
        char line[UI_TEXT_SIZE];
        size_t length = strcspn(text, "\n");
        ui_make_legible(line, text, length);
        wrap_line(ui, column, style, line);
        text += length + (text[length] != 0);
    }
}
