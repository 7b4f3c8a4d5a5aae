/* SEND(hw, VIEWPORT, 0xBFFF0000) runs a geometry command. Parameters that are left out are 0. */
#ifndef GXS_TESTS_PORTABLE_SEND_H
#define GXS_TESTS_PORTABLE_SEND_H

#include "gxscope/hw.h"

#define SEND(hw, command, ...) gxs_hw_feed_command(hw, GXS_CMD_##command, (const uint32_t[GXS_MAX_PARAMS]){__VA_ARGS__})

#endif
