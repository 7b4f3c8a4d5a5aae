#include "sdl/events.h"

static const struct {
    SDL_Keycode code;
    uint32_t key;
} named_keys[] = {
    {SDLK_LEFT, UI_KEY_LEFT},           {SDLK_RIGHT, UI_KEY_RIGHT},    {SDLK_UP, UI_KEY_UP},
    {SDLK_DOWN, UI_KEY_DOWN},           {SDLK_PAGEUP, UI_KEY_PAGE_UP}, {SDLK_PAGEDOWN, UI_KEY_PAGE_DOWN},
    {SDLK_HOME, UI_KEY_HOME},           {SDLK_END, UI_KEY_END},        {SDLK_TAB, UI_KEY_TAB},
    {SDLK_RETURN, UI_KEY_ENTER},        {SDLK_KP_ENTER, UI_KEY_ENTER}, {SDLK_ESCAPE, UI_KEY_ESCAPE},
    {SDLK_BACKSPACE, UI_KEY_BACKSPACE}, {SDLK_F1, UI_KEY_F1},          {SDLK_F5, UI_KEY_F5},
};

/* Keys that type something come as text instead, which follows the keyboard's layout. */
static uint32_t translate_key(const SDL_Keysym *pressed) {
    if ((pressed->mod & (KMOD_CTRL | KMOD_GUI)) && !(pressed->mod & KMOD_ALT) && pressed->sym >= SDLK_a &&
        pressed->sym <= SDLK_z) {
        return UI_KEY_CONTROL | (uint32_t)pressed->sym;
    }
    for (size_t i = 0; i < GXS_COUNT(named_keys); i++) {
        if (named_keys[i].code == pressed->sym) {
            return named_keys[i].key | (pressed->mod & KMOD_SHIFT ? UI_KEY_SHIFTED : 0);
        }
    }
    return 0;
}

static ui_event key_event(uint32_t key) {
    return (ui_event){.kind = key ? UI_KEY : UI_NO_EVENT, .key = key};
}

ui_event translate_event(const SDL_Event *event) {
    switch (event->type) {
    case SDL_MOUSEMOTION:
        return (ui_event){.kind = UI_MOVE, .at = {event->motion.x, event->motion.y}};
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        return (ui_event){.kind = event->type == SDL_MOUSEBUTTONDOWN ? UI_PRESS : UI_RELEASE,
                          .at = {event->button.x, event->button.y},
                          .other_button = event->button.button != SDL_BUTTON_LEFT,
                          .shift = SDL_GetModState() & KMOD_SHIFT,
                          .control = SDL_GetModState() & (KMOD_CTRL | KMOD_GUI)};
    case SDL_MOUSEWHEEL:
        return (ui_event){.kind = UI_WHEEL, .notches = event->wheel.preciseY};
    case SDL_KEYDOWN:
        return key_event(translate_key(&event->key.keysym));
    default:
        return (ui_event){0};
    }
}
