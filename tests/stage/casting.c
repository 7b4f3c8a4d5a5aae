#include "fixtures.h"

#include "gxscope/system.h"

#define ANIMATIONS(...)                                                                                                \
    (&(gxs_stage_options){.animations = (gxs_pick[]){__VA_ARGS__},                                                     \
                          .animation_count = GXS_COUNT(((gxs_pick[]){__VA_ARGS__}))})

static const gxs_actor *actor_of(const rig *r, int instance) {
    return &gxs_stage_instance(r->stage, instance)->actor;
}

static const char *const picks[] = {"second", "1"};

TEST_EACH(a_model_is_picked_by_name_or_number, GXS_COUNT(picks)) {
    write_square("a", (square){0});
    rig *r = OPEN_RIG((&(gxs_stage_options){.models = &(gxs_pick){0, picks[_i], 0}, .model_count = 1}), "a");
    ck_assert_int_eq(gxs_stage_instance_count(r->stage), 1);
    ck_assert_str_eq(gxs_stage_instance(r->stage, 0)->name, "second");
    close_rig(r);
}

TEST(a_wrong_name_among_many_gets_the_nearest) {
    write_square("a", (square){0});
    write_moves("m");
    program_result result =
        RUN_GXSCOPE("render", "a", "m", "m", "m", "m", "m", "m", "m", "--anim", "rigth", "-o", "x.png");
    ASSERT_CONTAINS(result.err, "there is no animation \"rigth\"; did you mean \"right\"?");
}

TEST(a_pick_replaces_the_default_of_its_own_kind_only) {
    write_moves("moves");
    rig *r = OPEN_RIG(ANIMATIONS({0, "up", 99}), MADE("all-five.nsbta"), "moves", MADE("all-five.nsbmd"));
    const gxs_actor *actor = actor_of(r, 0);
    ck_assert_int_eq(actor->clip_count, 2);
    ck_assert_str_eq(actor->clips[0].animation->name.text, "up");
    ck_assert_int_eq(actor->clips[0].weight, 99);
    ck_assert_int_eq(actor->clips[1].animation->kind, GXS_G3D_SRT);
    ASSERT_CONTAINS(r->notes.items[0].text, "is for 1 nodes and the model");
    close_rig(r);
}

TEST(an_animation_belongs_to_the_model_before_it_or_else_to_all) {
    write_square("a", (square){0});
    write_moves("moves");
    rig *r = OPEN_RIG(NULL, "a", "a", "moves", "a");
    ck_assert(!actor_of(r, 0)->clip_count && actor_of(r, 1)->clip_count && !actor_of(r, 2)->clip_count);
    close_rig(r);
    r = OPEN_RIG(ANIMATIONS({2, "none", 0}), "moves", "a", "a");
    ck_assert(actor_of(r, 0)->clip_count && !actor_of(r, 1)->clip_count);
    close_rig(r);
}

TEST(an_animation_that_fits_nothing_says_so) {
    write_square("a", (square){0});
    ASSERT_CONTAINS(RENDER("a", MADE("nsbma.nsbma")).err, "fits nothing in the model, which has no material named");
}

TEST(models_share_a_frame_each_at_its_place) {
    write_square("a", (square){0});
    rendering r = RENDER("a", "--at", "-3,0,0", "a", "--at", "3,0,0", "--size", "2,1,1", "--azimuth", "0", "--json");
    ASSERT_CONTAINS(r.out, "\"polygons\": 2");
    ck_assert_int_eq(r.image.pixels[96 * 256 + 30].r, 255);
    ck_assert_int_ne(r.image.pixels[96 * 256 + 100].r, 255);
    ck_assert_int_eq(r.image.pixels[96 * 256 + 160].r, 255);
    ASSERT_CONTAINS(RENDER("a", "--model", "all", "--json").out, "\"polygons\": 2");
}

TEST(an_origin_is_resolved_to_names) {
    write_square("a", (square){0});
    write_square("b", (square){0});
    rig *r = OPEN_RIG(NULL, "a", "b");
    draw_rig(r, 0);
    const gxs_origin *origin = &gxs_hw_polygon(r->hw, GXS_BANK_SWAPPED, 1)->origin;
    gxs_place place = gxs_stage_locate(r->stage, origin);
    ck_assert_str_eq(place.file, "b");
    ck_assert_str_eq(place.names[GXS_PART_MATERIAL], "paint");
    ck_assert_uint_eq(origin->offset, actor_of(r, 1)->model->shapes[0].list_offset + 24);
    gxs_buffer text = {0};
    gxs_stage_describe_origin(r->stage, origin, &text);
    ASSERT_CONTAINS(gxs_buffer_text(&text), "node 0 \"root\", material 0 \"paint\", shape 0 \"face\"");
    gxs_buffer_free(&text);
    close_rig(r);
}

TEST_EACH(a_part_can_be_hidden_and_shown_again, GXS_PART_COUNT) {
    write_square("a", (square){0});
    rig *r = OPEN_RIG(NULL, "a");
    gxs_stage_hide(r->stage, 0, (gxs_origin_part)_i, 0, true);
    ck_assert_int_lt(draw_rig(r, 0).right, 0);
    gxs_stage_hide(r->stage, 0, (gxs_origin_part)_i, 0, false);
    ck_assert_int_gt(draw_rig(r, 0).right, 0);
    close_rig(r);
}

TEST(animations_change_without_reopening) {
    write_square("a", (square){0});
    write_moves("moves");
    rig *r = OPEN_RIG(NULL, "a", "moves");
    int moved = draw_rig(r, 5).left;
    ck_assert(gxs_stage_set_clips(r->stage, 0, NULL, 0, NULL, NULL));
    ck_assert_int_eq(gxs_stage_frame_count(r->stage), 1);
    ck_assert_int_lt(draw_rig(r, 5).left, moved);
    ck_assert(!gxs_stage_set_clips(r->stage, 1, NULL, 0, NULL, NULL));
    close_rig(r);
}

static void draw_job(void *user, size_t index, int worker) {
    (void)worker;
    rig *r = ((rig **)user)[index];
    gxs_stage_set_scene(r->stage, gxs_stage_asked_scene(r->stage), 0, NULL);
    gxs_stage_draw(r->stage, 0, r->hw, &r->frame, NULL, NULL);
}

TEST(two_stages_run_on_two_threads) {
    rig *rigs[3];
    for (int i = 0; i < 3; i++) {
        rigs[i] = OPEN_RIG(NULL, MADE("nodemix-anim.nsbmd"), MADE("nodemix-anim.nsbca"));
    }
    gxs_parallel_for(2, 2, draw_job, rigs);
    draw_rig(rigs[2], 0);
    for (int i = 0; i < 3; i++) {
        ck_assert(memcmp(&rigs[i]->frame, &rigs[2]->frame, sizeof(gxs_frame)) == 0);
        close_rig(rigs[i]);
    }
}

TEST(each_model_of_a_file_is_a_thing_to_draw) {
    write_square("a.nsbmd", (square){0});
    rig *r = OPEN_RIG(NULL, "a.nsbmd");
    ck_assert_ptr_eq(gxs_stage_assets(r->stage), r->assets);
    ck_assert_int_eq(gxs_thing_count(gxs_assets_get(r->assets, 0)), 2);
    close_rig(r);
}
