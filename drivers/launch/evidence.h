/* What a program gives away about the machine that it was written for. */
#ifndef KN_LAUNCH_EVIDENCE_H
#define KN_LAUNCH_EVIDENCE_H

#include "launch/code.h"

enum kn_suspect {
    KN_IS_C64,
    KN_IS_C128,
    KN_IS_VIC20,
    KN_IS_PLUS4,
    KN_IS_PET4,
    KN_IS_PET2,
    KN_SUSPECTS
};

/* An access or a call that is sure to be one scores this. */
#define KN_SURE_CLUE 4

struct kn_evidence {
    int score[KN_SUSPECTS];
    int has_lines;     /* of BASIC */
    int has_code;      /* or anything else that is not lines */
    int uses_memory;   /* the lines have PEEK, POKE or SYS */
    int later_tokens;  /* statements that BASIC 2 lacks */
    int is_wide;       /* a WINDOW reaches past the 40th column */
    int is_wide_pet;   /* a TAB does, or an address on a PET's screen */
    int is_past_vic20; /* it needs 40 columns, or more colours */
};

void kn_gather_evidence(const struct kn_code *code,
                        struct kn_evidence *evidence);

#endif
