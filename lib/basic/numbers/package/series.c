/* The functions. They are those of functions.c, but made of the package's own
 * routines, so that the scratch numbers in the zero page end as the original's
 * do, and a constant that is changed in a copy of the ROM takes effect. */
#include "basic/numbers/constants.h"
#include "basic/numbers/package/unit.h"
#include "machines/freestanding.h"

static int is_negative(const struct kn_unit *u)
{
    return (u->fac[KN_SGN] & KN_NEGATIVE) != 0;
}

static void negate_if(struct kn_unit *u, int condition)
{
    if (condition) {
        kn_fp_negop(u);
    }
}

static void point_at_term(struct kn_unit *u, unsigned address)
{
    KN_POLYPT(u)[0] = (unsigned char)(address & 0xFF);
    KN_POLYPT(u)[1] = (unsigned char)(address >> 8 & 0xFF);
}

void kn_fp_poly1(struct kn_unit *u)
{
    unsigned term = (unsigned)KN_POLYPT(u)[1] << 8 | KN_POLYPT(u)[0];
    unsigned factor = term + 1;

    kn_fp_mov2f(u);
    KN_DEGREE(u) = (unsigned char)kn_unit_read(u, term++);
    do {
        u->math.cycles += 3 * KN_CYCLES_NOTHING;
        kn_fp_rommlt(kn_with_address(u, factor));
        u->carry = (term & 0xFF) + KN_PACKED_SIZE > 0xFF;
        term += KN_PACKED_SIZE;
        point_at_term(u, term);
        kn_fp_romadd(kn_with_address(u, term));
        factor = KN_TEMPF2(u);
    } while (--KN_DEGREE(u) != 0);
    kn_with_address(u, factor);
    kn_shown(u, 0);
}

void kn_fp_poly(struct kn_unit *u)
{
    point_at_term(u, u->y << 8 | u->a);
    kn_fp_poly1(u);
}

void kn_fp_polyx(struct kn_unit *u)
{
    point_at_term(u, u->y << 8 | u->a);
    kn_fp_mov1f(u);
    kn_fp_fmult(kn_with_address(u, KN_TEMPF1(u)));
    kn_fp_poly1(u);
    kn_fp_fmult(kn_with_address(u, KN_TEMPF1(u)));
}

void kn_fp_log(struct kn_unit *u)
{
    const unsigned twos = u->fac[KN_EXP] ^ KN_EXPONENT_BIAS;

    if (u->fac[KN_EXP] == 0 || is_negative(u)) {
        kn_math_fail(&u->math, KN_MATH_ILLEGAL_QUANTITY);
        return;
    }
    u->fac[KN_EXP] = KN_EXPONENT_BIAS;
    kn_fp_romadd(kn_with_constant(u, KN_SQR05));
    kn_fp_romdiv(kn_with_constant(u, KN_SQR20));
    kn_fp_romsub(kn_with_constant(u, KN_FONE));
    kn_fp_polyx(kn_with_constant(u, KN_LOGCN2));
    kn_fp_romadd(kn_with_constant(u, KN_NEGHLF));
    u->a = twos;
    kn_fp_finlog(u);
    kn_fp_mulln2(u);
}

static void exchange_accumulators(struct kn_unit *u)
{
    unsigned char fac[KN_ACCUMULATOR_SIZE];

    u->math.cycles += 2 * KN_CYCLES_COPY;
    memcpy(fac, u->fac, sizeof fac);
    memcpy(u->fac, u->arg, sizeof fac);
    memcpy(u->arg, fac, sizeof fac);
}

/* Leaves the power of two in ARG, with its rounding byte in OLDOV, and its
 * whole part in FAC. Returns 0 if that is out of range. */
static int split_power(struct kn_unit *u)
{
    KN_OLDOV(u) = (unsigned char)u->a;
    kn_fp_movef(u);
    u->carry = 1;
    if (u->fac[KN_EXP] >= KN_EXPONENT_TOO_MUCH) {
        return 0;
    }
    kn_fp_int(u);
    u->carry = 1;
    return u->zero_page[u->package->integr] !=
           KN_EXPONENT_MAX - KN_EXPONENT_BIAS;
}

void kn_fp_stold(struct kn_unit *u)
{
    unsigned exponent;

    if (!split_power(u)) {
        kn_leave_range(u);
        return;
    }
    exponent = u->zero_page[u->package->integr] ^ KN_EXPONENT_BIAS;
    exchange_accumulators(u);
    KN_FACOV(u) = KN_OLDOV(u);
    kn_fp_fsubt(u);
    kn_fp_negop(u);
    kn_fp_poly(kn_with_constant(u, KN_EXPCON));
    KN_ARISGN(u) = 0;
    u->a = kn_shown(u, exponent);
    kn_combine_exponents(u);
}

void kn_fp_exp(struct kn_unit *u)
{
    unsigned rounding;

    kn_fp_rommlt(kn_with_constant(u, KN_LOGEB2));
    rounding = KN_FACOV(u) + KN_EXP_ROUNDING + u->carry;
    u->carry = rounding >> 8;
    if (u->carry) {
        kn_fp_incrnd(u);
    }
    u->a = rounding & 0xFF;
    kn_fp_stold(u);
}

void kn_fp_fpwrt(struct kn_unit *u)
{
    const unsigned power = u->package->tempf3;
    unsigned parity;

    if (u->zero) {
        kn_fp_exp(u);
        return;
    }
    if (u->arg[KN_EXP] == 0) {
        kn_fp_zerofc(u);
        return;
    }
    kn_fp_movmf(kn_with_target(u, power));
    u->a = u->arg[KN_SGN];
    if (u->a & KN_NEGATIVE) {
        kn_fp_int(u);
        kn_fp_fcomp(kn_with_address(u, power));
        if (u->zero) {
            u->a = u->y;
            u->y = u->zero_page[u->package->integr];
        }
    }
    parity = u->y;
    kn_fp_movfa1(u);
    kn_fp_log(u);
    kn_fp_fmult(kn_with_address(u, power));
    kn_fp_exp(u);
    u->carry = parity & 1;
    u->a = kn_shown(u, parity >> 1);
    negate_if(u, (int)u->carry);
}

void kn_fp_fpwr(struct kn_unit *u)
{
    kn_load_operand(u);
    kn_fp_fpwrt(u);
}

void kn_fp_sqr1(struct kn_unit *u)
{
    kn_fp_fpwr(kn_with_constant(u, KN_FHALF));
}

void kn_fp_sqr(struct kn_unit *u)
{
    kn_fp_movaf(u);
    kn_fp_sqr1(u);
}

void kn_fp_strne1(struct kn_unit *u)
{
    u->math.cycles += KN_CYCLES_COPY;
    KN_FACOV(u) = u->fac[KN_EXP];
    u->fac[KN_EXP] = KN_EXPONENT_BIAS;
    u->fac[KN_SGN] = (unsigned char)u->a;
    kn_fp_normal(u);
    kn_fp_movmf(kn_with_target(u, u->package->rndx));
}

void kn_fp_strnex(struct kn_unit *u)
{
    u->a = 0;
    kn_fp_strne1(u);
}

void kn_fp_rnd1(struct kn_unit *u)
{
    kn_put_mantissa(u->fac, kn_reversed(kn_mantissa_at(u->fac)));
    kn_fp_strnex(u);
}

/* The PET's term ends in the first byte of RND, which is no constant here. */
static void add_rnd_term(struct kn_unit *u)
{
    kn_fp_romupk(kn_with_constant(u, KN_RADDC));
    if (u->math.quirks & KN_MATH_SHORT_CONSTANTS) {
        u->arg[KN_LO] = kn_rnd_term[KN_MATH_SHORT_CONSTANTS][KN_LO];
    }
    kn_fp_faddt(u);
}

void kn_fp_qsetnr(struct kn_unit *u)
{
    kn_load_operand(kn_with_address(u, u->package->rndx));
    kn_fp_rommlt(kn_with_constant(u, KN_RMULC));
    add_rnd_term(u);
    kn_fp_rnd1(u);
}

void kn_fp_rnd_0(struct kn_unit *u)
{
    if (u->negative) {
        kn_fp_rnd1(u);
    } else if (!u->zero) {
        kn_fp_qsetnr(u);
    } else {
        kn_put_mantissa(u->fac, kn_package_timers(u->k, u->package));
        kn_fp_strnex(u);
    }
}

void kn_fp_rnd(struct kn_unit *u)
{
    kn_fp_sign(u);
    kn_fp_rnd_0(u);
}

/* The sine of a quarter turn more than FAC, negated if `sign` says so. */
static void sine_from_quarter(struct kn_unit *u, unsigned sign)
{
    kn_fp_romadd(kn_with_constant(u, KN_FR4));
    negate_if(u, (sign & KN_NEGATIVE) != 0);
    kn_fp_polyx(kn_with_constant(u, KN_SINCON));
}

void kn_fp_sin(struct kn_unit *u)
{
    unsigned sign;

    kn_fp_movaf(u);
    u->x = u->arg[KN_SGN];
    kn_fp_fdivf(kn_with_constant(u, KN_TWOPI));
    kn_fp_movaf(u);
    kn_fp_int(u);
    kn_fp_fsubt(u);
    kn_fp_romsub(kn_with_constant(u, KN_FR4));
    sign = u->fac[KN_SGN];
    if (is_negative(u)) {
        kn_fp_faddh(u);
        if (!is_negative(u)) {
            u->zero_page[u->package->tansgn] ^= KN_SIGN_FLIP;
        }
    }
    negate_if(u, !is_negative(u));
    sine_from_quarter(u, sign);
}

void kn_fp_cos(struct kn_unit *u)
{
    kn_fp_romadd(kn_with_constant(u, KN_PI2));
    kn_fp_sin(u);
}

/* The sine leaves its folded angle in TEMPF1, and the cosine's sign in TANSGN.
 */
void kn_fp_tan(struct kn_unit *u)
{
    kn_fp_mov1f(u);
    u->zero_page[u->package->tansgn] = 0;
    kn_fp_sin(u);
    kn_fp_movmf(kn_with_target(u, u->package->tempf3));
    kn_load_operand(kn_with_address(u, KN_TEMPF1(u)));
    u->fac[KN_SGN] = 0;
    kn_fp_negop(u);
    sine_from_quarter(u, u->zero_page[u->package->tansgn]);
    kn_fp_fdiv(kn_with_address(u, u->package->tempf3));
}

void kn_fp_atn(struct kn_unit *u)
{
    const unsigned sign = u->fac[KN_SGN];
    const int steep = u->fac[KN_EXP] >= KN_EXPONENT_ONE;

    negate_if(u, is_negative(u));
    u->carry = (unsigned)steep;
    if (steep) {
        kn_fp_romdiv(kn_with_constant(u, KN_FONE));
    }
    kn_fp_polyx(kn_with_constant(u, KN_ATNCON));
    u->carry = (unsigned)steep;
    if (steep) {
        kn_fp_romsub(kn_with_constant(u, KN_PI2));
    }
    u->a = kn_shown(u, sign);
    negate_if(u, (int)u->negative);
}
