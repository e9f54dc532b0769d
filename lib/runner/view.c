/* The one place where the runner reaches inside an instance. */
#include "runner/view.h"

#include "core/kernal.h"

void kn_view_of(const kernal *k, struct kn_view *view)
{
    kn_view_screen(&k->editor, view);
}

void kn_latch_80_columns(kernal *k)
{
    k->editor.starts_wide = 1;
    kernal_cint(k);
}
