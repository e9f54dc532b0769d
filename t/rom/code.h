/* 6502 code for tests, written as the bytes of an array. */
#ifndef CODE_H
#define CODE_H

#include "core/fixture.h"

#include <kernal/rom.h>

#define WORD(word) (word) % 256, (word) / 256

#define BRK                0x00
#define JAM                0x02
#define CLC                0x18
#define SEC                0x38
#define RTI                0x40
#define PHA                0x48
#define CLI                0x58
#define RTS                0x60
#define PLA                0x68
#define SEI                0x78
#define DEY                0x88
#define TXS                0x9A
#define DEX                0xCA
#define INX                0xE8
#define JSR(address)       0x20, WORD(address)
#define JMP(address)       0x4C, WORD(address)
#define JMP_VIA(where)     0x6C, WORD(where)
#define LDA(address)       0xAD, WORD(address)
#define STA(address)       0x8D, WORD(address)
#define STX(address)       0x8E, WORD(address)
#define INC(address)       0xEE, WORD(address)
#define LDA_IS(byte)       0xA9, (byte)
#define LDX_IS(byte)       0xA2, (byte)
#define LDY_IS(byte)       0xA0, (byte)
#define CMP_IS(byte)       0xC9, (byte)
#define LDA_VIA(where)     0xB1, (where) /* (where),Y */
#define SET(address, byte) LDA_IS(byte), STA(address)
/* Branches go back over so many bytes before them, or on over so many. */
#define BNE_BACK(bytes) 0xD0, (254 - (bytes))
#define BEQ_BACK(bytes) 0xF0, (254 - (bytes))
#define BNE_OVER(bytes) 0xD0, (bytes)

enum {
    SETLFS = 0xFFBA,
    SETNAM = 0xFFBD,
    OPEN = 0xFFC0,
    CLOSE = 0xFFC3,
    CHKIN = 0xFFC6,
    CLRCHN = 0xFFCC,
    CHRIN = 0xFFCF,
    CHROUT = 0xFFD2,
    GETIN = 0xFFE4
};

/* RAM on every machine. */
enum {
    MAIN = 0x2000,
    HANDLER = 0x2100,
    DATA = 0x2200
};

#define JIFFY 17045UL

#define PUT(address, ...)                                                      \
    put_bytes(address, (const unsigned char[]){__VA_ARGS__},                   \
              sizeof((const unsigned char[]){__VA_ARGS__}))
/* Puts the code at MAIN, and runs it for at most that many cycles. */
#define RUN(cycles, ...) (PUT(MAIN, __VA_ARGS__), run_main(cycles))

void put_bytes(unsigned long address, const unsigned char *bytes, size_t count);
int run_main(unsigned long cycles);
/* Calls a routine, which must return, and gives its registers. */
kernal_registers call(unsigned address, int a, int x, int y, int p);

#endif
