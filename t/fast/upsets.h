/* Written programs for check.c. */
#ifndef FAST_UPSETS_H
#define FAST_UPSETS_H

#define BUMP             "DATA238,128,62," /* INC SCRATCH */
#define LOAD_CODE(count) "FORI=0TO" #count ":READB:POKE828+I,B:NEXT"

struct upset {
    const char *machine, *program;
};

extern const struct upset upsets[];
extern const int upset_count;

#endif
