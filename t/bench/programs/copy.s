; Copies SOURCE to COPY with CHRIN and CHROUT, selecting each channel once for
; BLOCK bytes (1 to 256).
        .include "kernal.inc"

INPUT   = 2
OUTPUT  = 3

        open_file INPUT, "source,s,r"
        open_file OUTPUT, "copy,s,w"

block:  ldx #INPUT
        jsr CHKIN
        ldy #0
read:   jsr CHRIN
        sta buffer,y
        iny
        jsr READST
        bne full
        cpy #<BLOCK
        bne read
full:   sta status
        sty count
        jsr CLRCHN

        ldx #OUTPUT
        jsr CHKOUT
        ldy #0
write:  lda buffer,y
        jsr CHROUT
        iny
        cpy count
        bne write
        jsr CLRCHN
        lda status
        beq block

        lda #INPUT
        jsr CLOSE
        lda #OUTPUT
        jmp CLOSE

        .bss
status: .res 1
count:  .res 1
buffer: .res 256
