; Prints LINES lines of 32 bytes: to the file COPY if TO_FILE is 1, else to the
; screen, where each of them scrolls it.
        .include "kernal.inc"

OUTPUT  = 3

.if TO_FILE
        open_file OUTPUT, "copy,s,w"
        ldx #OUTPUT
        jsr CHKOUT
.endif

line:   ldy #0
byte:   lda text,y
        jsr CHROUT
        iny
        cpy #end - text
        bne byte
        inc count
        bne line
        inc count+1
        bne line
        inc count+2
        bne line

.if TO_FILE
        jsr CLRCHN
        lda #OUTPUT
        jsr CLOSE
.endif
        rts

        .data
text:   .byte "pack my box with 60 liquor jugs", 13
end:
count:  .faraddr $1000000 - LINES
