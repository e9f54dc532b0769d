/* The screen of an instance, as the video chip would show it. */
#ifndef KN_RUNNER_VIEW_H
#define KN_RUNNER_VIEW_H

#include "editor/view.h"

#include <kernal.h>

void kn_view_of(const kernal *k, struct kn_view *view);
/* Presses the C128's 40/80 key, and starts the editor again. */
void kn_latch_80_columns(kernal *k);

#endif
