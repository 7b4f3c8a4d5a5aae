/* The textures, palettes and materials of an imd. */
#include "nitro/imd.h"

#include "gxscope/fixed.h"

#include <string.h>

enum { MAX_TEXTURE_SIZE = 1024, FOUR_COLORS_SIZE = 8 };

typedef struct {
    gxs_xml *xml;
    const gxs_nitro_sources *sources;
    gxs_texture_draft textures[GXS_G3D_MAX_ENTRIES];
    gxs_palette_draft palettes[GXS_G3D_MAX_ENTRIES];
    const gxs_xml_element *palette_users[GXS_G3D_MAX_ENTRIES]; /* the first material of each */
} image_set;

static int read_side(gxs_xml *xml, const gxs_xml_element *image, const char *name) {
    gxs_xml_need(xml, image, name);
    return gxs_xml_integer(xml, image, name, 8, MAX_TEXTURE_SIZE, 8);
}

static gxs_texture_draft read_texture(gxs_xml *xml, const gxs_xml_element *image) {
    static const char *const formats[] = {"a3i5",   "palette4", "palette16", "palette256",
                                          "tex4x4", "a5i3",     "direct",    NULL};
    static const char *const color0_modes[] = {"color", "transparency", NULL};
    gxs_texture_draft texture = {.name = gxs_nitro_name(xml, image, "name")};
    gxs_xml_need(xml, image, "format");
    texture.format = (gxs_texture_format)(GXS_FORMAT_A3I5 + gxs_xml_choice(xml, image, "format", formats, 0));
    texture.width = read_side(xml, image, "width");
    texture.height = read_side(xml, image, "height");
    texture.original_width = gxs_xml_integer(xml, image, "original_width", 1, MAX_TEXTURE_SIZE, texture.width);
    texture.original_height = gxs_xml_integer(xml, image, "original_height", 1, MAX_TEXTURE_SIZE, texture.height);
    texture.transparent_0 = gxs_xml_choice(xml, image, "color0_mode", color0_modes, 0);
    bool compressed = texture.format == GXS_FORMAT_4X4;
    texture.texels = gxs_xml_hex_content(xml, gxs_xml_need_child(xml, image, "bitmap"), compressed ? 4 : 2);
    if (compressed) {
        texture.indices = gxs_xml_hex_content(xml, gxs_xml_need_child(xml, image, "tex4x4_palette_idx"), 2);
    }
    return texture;
}

/* Until a material says otherwise, a palette serves the image that names it, or what its size suggests. */
static gxs_palette_draft read_palette(const image_set *images, const gxs_xml_element *element) {
    gxs_palette_draft palette = {.name = gxs_nitro_name(images->xml, element, "name")};
    palette.colors = gxs_xml_hex_content(images->xml, element, 2);
    palette.four_colors = palette.colors.size <= FOUR_COLORS_SIZE;
    if (palette.colors.size == 0) {
        GXS_XML_FAIL(images->xml, element, "it has no colours");
    }
    for (size_t i = 0; i < images->sources->textures.count && !images->xml->failed; i++) {
        const char *wanted = gxs_xml_attribute(images->sources->textures.items[i], "palette_name");
        if (wanted && strcmp(wanted, gxs_xml_attribute(element, "name")) == 0) {
            palette.four_colors = images->textures[i].format == GXS_FORMAT_PALETTE4;
            break;
        }
    }
    return palette;
}

static void read_colors(gxs_xml *xml, const gxs_xml_element *element, gxs_g3d_material *material) {
    uint16_t white = (uint16_t)gxs_get(material->diffuse_ambient, GXS_DIFFUSE);
    material->diffuse_ambient = gxs_put(GXS_DIFFUSE, gxs_xml_color(xml, element, "diffuse", white));
    material->diffuse_ambient |= gxs_put(GXS_AMBIENT, gxs_xml_color(xml, element, "ambient", 0));
    material->diffuse_ambient |= gxs_mask(GXS_DIFFUSE_SETS_COLOR);
    material->specular_emission = gxs_put(GXS_SPECULAR, gxs_xml_color(xml, element, "specular", 0));
    material->specular_emission |= gxs_put(GXS_EMISSION, gxs_xml_color(xml, element, "emission", 0));
    material->specular_emission |=
        gxs_put(GXS_SHININESS_TABLE, gxs_xml_switch(xml, element, "shininess_table_flag", false));
}

static void read_attributes(gxs_xml *xml, const gxs_xml_element *element, gxs_g3d_material *material) {
    static const char *const lights[] = {"light0", "light1", "light2", "light3"};
    static const char *const modes[] = {"modulate", "decal", "toon_highlight", "shadow", NULL};
    static const char *const faces[] = {"front", "back", "both", NULL};
    enum { FRONT, BACK };
    static const struct {
        const char *name;
        gxs_field field;
    } optional[] = {{"translucent_update_depth", GXS_ATTR_TRANSLUCENT_DEPTH},
                    {"far_clipping", GXS_ATTR_FAR_CLIP},
                    {"render_1_pixel", GXS_ATTR_ONE_DOT},
                    {"depth_test_decal", GXS_ATTR_DEPTH_EQUAL}};

    uint32_t word = gxs_put(GXS_ATTR_MODE, (uint32_t)gxs_xml_choice(xml, element, "polygon_mode", modes, 0));
    word |= gxs_put(GXS_ATTR_FOG, gxs_xml_switch(xml, element, "fog_flag", false));
    word |= gxs_put(GXS_ATTR_ID, (uint32_t)gxs_xml_integer(xml, element, "polygon_id", 0, 63, 0));
    for (size_t i = 0; i < GXS_COUNT(lights); i++) {
        word |= gxs_put(GXS_ATTR_LIGHTS, (uint32_t)gxs_xml_switch(xml, element, lights[i], false) << i);
    }
    int face = gxs_xml_choice(xml, element, "face", faces, FRONT);
    word |= gxs_put(GXS_ATTR_DRAW_FRONT, face != BACK) | gxs_put(GXS_ATTR_DRAW_BACK, face != FRONT);
    for (size_t i = 0; i < GXS_COUNT(optional); i++) { /* one that is left out is left to the scene */
        word |= gxs_put(optional[i].field, gxs_xml_switch(xml, element, optional[i].name, false));
        material->attributes_mask = gxs_with(material->attributes_mask, optional[i].field,
                                             gxs_xml_attribute(element, optional[i].name) != NULL);
    }
    int alpha = gxs_xml_integer(xml, element, "alpha", 0, GXS_OPAQUE_ALPHA, GXS_OPAQUE_ALPHA);
    if (gxs_xml_switch(xml, element, "wire_mode", false)) {
        material->flags |= GXS_G3D_MATERIAL_WIREFRAME;
        alpha = alpha == 0 ? GXS_OPAQUE_ALPHA : alpha; /* a game hides alpha 0 before it looks at the flag */
    }
    material->attributes = word | gxs_put(GXS_ATTR_ALPHA, (uint32_t)alpha);
}

static void read_fixed(gxs_xml *xml, const gxs_xml_element *element, const char *name, gxs_fx32 *values, size_t count) {
    double numbers[16] = {0};
    if (gxs_xml_numbers(xml, element, name, GXS_XML_FX32, numbers, count)) {
        for (size_t i = 0; i < count; i++) {
            values[i] = gxs_fx_from_double(numbers[i]);
        }
    }
}

static void read_mapping(gxs_xml *xml, const gxs_xml_element *element, gxs_g3d_material *material) {
    static const char *const tilings[] = {"clamp", "repeat", "flip", NULL};
    static const char *const texgens[] = {"none", "tex", "nrm", "pos", NULL};
    enum { CLAMP, REPEAT, FLIP };
    int tiling[2] = {REPEAT, REPEAT};
    gxs_xml_choices(xml, element, "tex_tiling", tilings, tiling, 2);
    material->texture = gxs_put(GXS_TEX_REPEAT_S, tiling[0] != CLAMP) | gxs_put(GXS_TEX_MIRROR_S, tiling[0] == FLIP) |
                        gxs_put(GXS_TEX_REPEAT_T, tiling[1] != CLAMP) | gxs_put(GXS_TEX_MIRROR_T, tiling[1] == FLIP) |
                        gxs_put(GXS_TEX_TEXGEN, (uint32_t)gxs_xml_choice(xml, element, "tex_gen_mode", texgens, 0));
    read_fixed(xml, element, "tex_scale", material->srt.scale, 2);
    read_fixed(xml, element, "tex_translate", material->srt.translation, 2);
    read_fixed(xml, element, "tex_effect_mtx", material->effect_matrix, 16);
    double degrees = 0;
    double sine = 0;
    double cosine = 0;
    gxs_xml_numbers(xml, element, "tex_rotate", GXS_XML_DEGREES, &degrees, 1);
    gxs_sine_cosine(degrees, &sine, &cosine);
    material->srt.sine = gxs_fx_from_double(sine);
    material->srt.cosine = gxs_fx_from_double(cosine);
}

/* A game works out a palette's address by its flag, and the hardware by the texture's format: they must agree. */
static void match_palette(image_set *images, const gxs_xml_element *element, gxs_texture_format format, int palette) {
    if (format == GXS_FORMAT_DIRECT) {
        return;
    }
    if (palette < 0) {
        gxs_xml_warn(images->xml, element, "its texture needs a palette, and tex_palette_idx names none");
        return;
    }
    bool four_colors = format == GXS_FORMAT_PALETTE4;
    const gxs_xml_element *earlier = images->palette_users[palette];
    if (earlier && images->palettes[palette].four_colors != four_colors) {
        GXS_XML_FAIL_IN(images->xml, element, "tex_palette_idx",
                        "one palette cannot serve both palette4 and another format, as here and on line %u",
                        earlier->line);
    }
    images->palettes[palette].four_colors = four_colors;
    images->palette_users[palette] = earlier ? earlier : element;
}

static gxs_material_draft read_material(image_set *images, const gxs_xml_element *element) {
    gxs_xml *xml = images->xml;
    gxs_material_draft draft = gxs_material_draft_default(gxs_nitro_name(xml, element, "name").bytes);
    read_colors(xml, element, &draft.material);
    read_attributes(xml, element, &draft.material);
    int image = gxs_xml_optional_reference(xml, element, "tex_image_idx", images->sources->textures.count, "images");
    if (image < 0) {
        return draft;
    }
    const gxs_texture_draft *texture = &images->textures[image];
    draft.texture_name = texture->name;
    draft.material.width = (uint16_t)texture->original_width;
    draft.material.height = (uint16_t)texture->original_height;
    read_mapping(xml, element, &draft.material);
    int palette =
        gxs_xml_optional_reference(xml, element, "tex_palette_idx", images->sources->palettes.count, "palettes");
    match_palette(images, element, texture->format, palette);
    if (palette >= 0) {
        draft.palette_name = images->palettes[palette].name;
    }
    return draft;
}

static void add_images(const gxs_nitro_import *import, const image_set *images) {
    gxs_xml *xml = import->xml;
    gxs_error cause;
    for (size_t i = 0; i < import->sources.textures.count && !xml->failed; i++) {
        if (!gxs_g3d_add_texture(import->builder, &images->textures[i], &cause)) {
            GXS_XML_FAIL(xml, import->sources.textures.items[i], "%s", cause.text);
        }
    }
    for (size_t i = 0; i < import->sources.palettes.count && !xml->failed; i++) {
        if (!gxs_g3d_add_palette(import->builder, &images->palettes[i], &cause)) {
            GXS_XML_FAIL(xml, import->sources.palettes.items[i], "%s", cause.text);
        }
    }
}

void gxs_imd_read_materials(gxs_nitro_import *import, gxs_model_draft *model) {
    gxs_xml *xml = import->xml;
    gxs_nitro_sources *sources = &import->sources;
    sources->textures = gxs_imd_named_array(import, "tex_image");
    sources->palettes = gxs_imd_named_array(import, "tex_palette");
    sources->materials = gxs_imd_named_array(import, "material");
    image_set *images = gxs_xml_alloc(xml, 1, sizeof *images);
    gxs_material_draft *materials = gxs_xml_alloc(xml, sources->materials.count, sizeof *materials);
    if (!images || !materials) {
        return;
    }
    images->xml = xml;
    images->sources = sources;
    for (size_t i = 0; i < sources->textures.count; i++) {
        images->textures[i] = read_texture(xml, sources->textures.items[i]);
    }
    for (size_t i = 0; i < sources->palettes.count; i++) {
        images->palettes[i] = read_palette(images, sources->palettes.items[i]);
    }
    for (size_t i = 0; i < sources->materials.count; i++) {
        materials[i] = read_material(images, sources->materials.items[i]);
    }
    add_images(import, images);
    model->materials = materials;
    model->material_count = (int)sources->materials.count;
}
