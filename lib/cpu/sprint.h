/* The registers in the form that the fast interpreter works on. */
#ifndef KN_CPU_SPRINT_H
#define KN_CPU_SPRINT_H

#include <kernal/cpu.h>

/* The I and D flags stay in kernal_registers. */
typedef struct kn_sprinter {
    size_t a, x, y, s;
    size_t result;   /* the last one, from which N and Z are worked out */
    size_t overflow; /* V is bit 7 */
    size_t carry;    /* 0 or 1 */
    size_t page;     /* PC is page * 256 + KN_OFFSET(at) */
    ptrdiff_t at;    /* negative while PC is short of its page's edge */
    ptrdiff_t late;  /* cycles past the budget: negative until it is spent */
} kn_sprinter;

/* The first offset in a page at which three bytes do not fit. */
#define KN_PAGE_EDGE  0xFE
#define KN_OFFSET(at) ((size_t)((at) + KN_PAGE_EDGE))

/* BIT and PLP can set N and Z at once, so N has a second place, in bit 8. */
#define KN_IS_ZERO(result)       (((result)&0xFF) == 0)
#define KN_IS_NEGATIVE(result)   (((result)&0x180) != 0)
#define KN_IS_OVERFLOW(overflow) (((overflow)&0x80) != 0)

/* From P, and back to it. */
#define KN_RESULT_OF(p)   (((p)&KERNAL_NEGATIVE) << 1 | (~(p)&KERNAL_ZERO))
#define KN_OVERFLOW_OF(p) ((p) << 1)
#define KN_FLAGS(p, result, overflow, carry)                                   \
    (((p) &                                                                    \
      ~(KERNAL_NEGATIVE | KERNAL_OVERFLOW | KERNAL_ZERO | KERNAL_CARRY)) |     \
     (KN_IS_NEGATIVE(result) ? KERNAL_NEGATIVE : 0) |                          \
     (KN_IS_OVERFLOW(overflow) ? KERNAL_OVERFLOW : 0) |                        \
     (KN_IS_ZERO(result) ? KERNAL_ZERO : 0) | (int)(carry))

/* Runs the CPU's sprinter until the budget is spent, or up to an instruction
 * that needs kn_cpu_step. Returns nonzero if that is a JAM. */
int kn_cpu_sprint(kernal_cpu *cpu);

#endif
