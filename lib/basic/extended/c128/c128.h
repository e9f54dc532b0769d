/* What only BASIC 7.0 has, or has in its own way. */
#ifndef KN_BASIC_C128_H
#define KN_BASIC_C128_H

#include "basic/extended/graphics/graphics.h"

/* The MMU's configurations that show nothing but RAM. */
#define KN_ONLY_BANK_0 0x3FU
#define KN_ONLY_BANK_1 0x7FU

#define KN_LAST_BANK 15U

/* The VIC's registers */
#define KN_VIC        0xD000U
#define KN_BORDER     0xD020U
#define KN_BACKGROUND 0xD021U

/* The editor's, in RAM */
#define KN_IS_WIDE(b) (KX_RAM(b)[0xD7] >= KN_TOP_BIT) /* 80 columns */

extern const struct kn_part kn_c128_start_part, kn_bank_part, kn_binary_part,
    kn_screen_part, kn_sprite_part, kn_sound_part, kn_control_part;

/* start.c */
const char *kn_c128_greeting(const struct kn_basic *b);
void kn_c128_start_cold(struct kn_basic *b);
void kn_c128_start_warm(struct kn_basic *b);
void kn_c128_run(struct kn_basic *b);
int kn_c128_tick(struct kn_basic *b);

/* banks.c. JSRFAR, with the registers that SYS was last given. */
int kn_call_far(struct kn_basic *b, unsigned bank, unsigned address);

/* screen.c */
extern const struct kn_display kn_vic_display;
void kn_reset_colours(struct kn_basic *b);
unsigned kn_read_vdc(struct kn_basic *b, unsigned index);

/* sprites.c */
void kn_reset_sprites(struct kn_basic *b);
void kn_stop_sprites(struct kn_basic *b);
void kn_forget_collisions(struct kn_basic *b);
void kn_point_at_sprites(struct kn_basic *b, unsigned matrix);
int kn_move_sprites(struct kn_basic *b); /* true if any moves */
/* The light pen's last X or Y, which is then forgotten. */
unsigned kn_take_pen(struct kn_basic *b, unsigned axis);

/* sound.c */
void kn_reset_voices(struct kn_basic *b);
int kn_count_voices(struct kn_basic *b); /* true if any was heard */

#endif
