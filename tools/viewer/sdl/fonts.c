#include "sdl/fonts.h"

#include <SDL_ttf.h>
#include <fontconfig/fontconfig.h>
#include <stdlib.h>

enum { CACHE_SIZE = 1024 }; /* glyphs of a face, by the low bits of the character */

static const struct {
    const char *pattern;
    int pixels;
} looks[UI_FACE_COUNT] = {
    [UI_PLAIN] = {"sans-serif", 13},      [UI_BOLD] = {"sans-serif:bold", 13},
    [UI_SMALL] = {"sans-serif", 12},      [UI_MONO] = {"DejaVu Sans Mono,monospace", 11},
    [UI_TITLE] = {"sans-serif:bold", 22},
};

typedef struct {
    TTF_Font *font;
    TTF_Font *fallback; /* the last that a character outside `font` needed */
    int baseline;       /* under the middle of a line */
    uint32_t characters[CACHE_SIZE];
    ui_glyph glyphs[CACHE_SIZE];
} typeface;

/* The system's best font for the face that has `character`, or NULL. */
static TTF_Font *open_font(ui_face face, uint32_t character) {
    FcPattern *wanted = FcNameParse((const FcChar8 *)looks[face].pattern);
    FcCharSet *characters = FcCharSetCreate();
    FcPattern *found = NULL;
    if (wanted && characters && FcCharSetAddChar(characters, character) &&
        FcPatternAddCharSet(wanted, FC_CHARSET, characters) && FcPatternAddBool(wanted, FC_SCALABLE, FcTrue) &&
        FcConfigSubstitute(NULL, wanted, FcMatchPattern)) {
        FcResult result = FcResultNoMatch;
        FcDefaultSubstitute(wanted);
        found = FcFontMatch(NULL, wanted, &result);
    }
    FcChar8 *path = NULL;
    int index = 0;
    TTF_Font *font = NULL;
    if (found && FcPatternGetString(found, FC_FILE, 0, &path) == FcResultMatch) {
        FcPatternGetInteger(found, FC_INDEX, 0, &index);
        font = TTF_OpenFontIndex((const char *)path, looks[face].pixels, index);
    }
    FcPatternDestroy(found);
    FcPatternDestroy(wanted);
    FcCharSetDestroy(characters);
    return font;
}

static TTF_Font *font_with(typeface *type, ui_face face, uint32_t character) {
    if (TTF_GlyphIsProvided32(type->font, character)) {
        return type->font;
    }
    if (!type->fallback || !TTF_GlyphIsProvided32(type->fallback, character)) {
        TTF_CloseFont(type->fallback);
        type->fallback = open_font(face, character);
    }
    return type->fallback ? type->fallback : type->font;
}

static ui_glyph render_glyph(TTF_Font *font, uint32_t character, int baseline) {
    ui_glyph glyph = {0};
    int left = 0;
    TTF_GlyphMetrics32(font, character, &left, NULL, NULL, NULL, &glyph.advance);
    /* The pixels of a shaded glyph are indices into a ramp from the background to the foreground. */
    SDL_Surface *shaded = TTF_RenderGlyph32_Shaded(font, character, (SDL_Color){255, 255, 255, 255}, (SDL_Color){0});
    glyph.coverage = shaded ? malloc((size_t)shaded->w * (size_t)shaded->h) : NULL;
    if (glyph.coverage) {
        glyph.box = (ui_rect){ui_min(left, 0), baseline - TTF_FontAscent(font), shaded->w, shaded->h};
        for (int y = 0; y < shaded->h; y++) {
            SDL_memcpy(glyph.coverage + y * shaded->w, (uint8_t *)shaded->pixels + y * shaded->pitch, shaded->w);
        }
    }
    SDL_FreeSurface(shaded);
    return glyph;
}

static const ui_glyph *find_glyph(void *user, ui_face face, uint32_t character) {
    typeface *type = (typeface *)user + face;
    size_t slot = character % CACHE_SIZE;
    if (type->characters[slot] != character) {
        free(type->glyphs[slot].coverage);
        type->glyphs[slot] = render_glyph(font_with(type, face, character), character, type->baseline);
        type->characters[slot] = character;
    }
    return &type->glyphs[slot];
}

bool fonts_open(ui_font *font, gxs_error *error) {
    if (TTF_Init() != 0) {
        return GXS_FAIL(error, "cannot start SDL2_ttf: %s", TTF_GetError());
    }
    typeface *types = calloc(UI_FACE_COUNT, sizeof *types);
    *font = (ui_font){.user = types, .glyph = find_glyph};
    if (!types) {
        return GXS_FAIL_MEMORY(error);
    }
    for (ui_face face = UI_PLAIN; face < UI_FACE_COUNT; face++) {
        int capital_height = 0;
        types[face].font = open_font(face, 'H');
        if (!types[face].font) {
            return GXS_FAIL(error, "fontconfig finds no font to write with; install one, such as DejaVu Sans");
        }
        TTF_GlyphMetrics32(types[face].font, 'H', NULL, NULL, NULL, &capital_height, NULL);
        types[face].baseline = (capital_height + 1) / 2;
    }
    return true;
}

void fonts_close(ui_font *font) {
    typeface *types = font->user;
    for (int face = 0; types && face < UI_FACE_COUNT; face++) {
        for (int slot = 0; slot < CACHE_SIZE; slot++) {
            free(types[face].glyphs[slot].coverage);
        }
        TTF_CloseFont(types[face].font);
        TTF_CloseFont(types[face].fallback);
    }
    free(types);
    if (font->glyph) {
        TTF_Quit();
        FcFini();
    }
    *font = (ui_font){0};
}
