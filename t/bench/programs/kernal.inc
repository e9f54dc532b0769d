; The jump table, and a way to open a file.
READST  = $FFB7
SETLFS  = $FFBA
SETNAM  = $FFBD
OPEN    = $FFC0
CLOSE   = $FFC3
CHKIN   = $FFC6
CHKOUT  = $FFC9
CLRCHN  = $FFCC
CHRIN   = $FFCF
CHROUT  = $FFD2

        .forceimport __EXEHDR__

; Opens a file on drive 8, with its number as the secondary address.
.macro  open_file number, text
        .local name, end
        .pushseg
        .rodata
name:   .byte text
end:    .popseg
        lda #number
        ldx #8
        tay
        jsr SETLFS
        lda #end - name
        ldx #<name
        ldy #>name
        jsr SETNAM
        jsr OPEN
.endmacro
