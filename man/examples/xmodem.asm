; XMODEM for the C64, on nothing but KERNAL calls. It asks for a direction and
; a file name, and moves that file between drive 8 and device 2.
;
;       acme -f cbm -o xmodem.prg xmodem.asm
;       kernal-run --rs232 /dev/ttyUSB0 xmodem.prg
;
; It speaks CRC-16 and the older checksum, and receives blocks of 128 or 1024
; bytes. As always with XMODEM, the last block is padded with $1A.

READST  = $ffb7
SETLFS  = $ffba
SETNAM  = $ffbd
OPEN    = $ffc0
CLOSE   = $ffc3
CHKIN   = $ffc6
CHKOUT  = $ffc9
CLRCHN  = $ffcc
CHRIN   = $ffcf
CHROUT  = $ffd2
SETTIM  = $ffdb
RDTIM   = $ffde
GETIN   = $ffe4

ENABL     = $02a1               ; bit 0 is set while device 2 is sending
RS_EMPTY  = $08                 ; bits of READST on device 2
RS_NO_DSR = $40
EXIT_CODE = $d7ff               ; the debug cartridge; harmless without one

LINE    = 2                     ; logical files
FILE    = 3
COMMAND = 15
DRIVE   = 8

SHORT   = $01                   ; SOH, which starts a block of 128 bytes
LONG    = $02                   ; STX, which starts a block of 1024
EOT     = $04
ACK     = $06
CR      = $0d
NAK     = $15
CAN     = $18
PAD     = $1a
USE_CRC = $43                   ; ASCII C, sent in place of the first NAK

TRIES      = 10
CRC_TRIES  = 4                  ; before falling back to the checksum
SECOND     = 60                 ; in jiffies
PATIENCE   = 4 * SECOND
NAME_LIMIT = 16

pointer = $fb                   ; into the block
limit   = $fd                   ; where the block ends

!macro point_at .variable, .address {
        lda #<.address
        sta .variable
        lda #>.address
        sta .variable + 1
}

!macro with_text .routine, .text {
        lda #<.text
        ldy #>.text
        jsr .routine
}

        * = $0801
        !word +, 10             ; 10 SYS 2061
        !pet $9e, "2061", 0
+       !word 0

main    tsx
        stx saved_stack
        ldx #1
        stx number
        dex
        stx at_end
        jsr reset_tries
        jsr open_line
        +with_text ask, direction_text
        lda name
        pha
        +with_text ask, name_text
        pla
        cmp #'S'
        beq .sending
        cmp #'R'
        beq .receiving
        +with_text give_up, usage_text
.sending
        jsr send_file
        jmp .done
.receiving
        jsr receive_file
.done   jsr close_files
        +with_text print, done_text
        rts

; ---- Sending

send_file
        lda #'R'
        jsr open_file
        jsr await_receiver
.next_block
        jsr read_block
        bcs .send_end
-       jsr send_block
        jsr await_answer
        bcs -
        inc number
        jmp .next_block
.send_end
        lda #EOT
        jsr CHROUT
        jsr await_answer
        bcs .send_end
        rts

; The receiver's first byte chooses between CRC and checksum.
await_receiver
        jsr select_line
-       jsr count_try
        jsr get_control
        bcs -
        ldx #0
        cmp #NAK
        beq +
        inx
        cmp #USE_CRC
        bne -
+       stx crc_mode
        jsr skip_input          ; it may have asked many times by now
        jmp reset_tries

; Clears the carry for an ACK. Sets it if we should send again.
await_answer
        jsr get_control
        bcs +
        cmp #ACK
        beq reset_tries
        cmp #NAK
        bne await_answer
+       jsr count_try
        sec
        rts

reset_tries
        lda #TRIES
        sta tries
        clc
        rts

count_try
        dec tries
        bmi +
        rts
+       +with_text cancel, retry_text

send_block
        jsr select_line
        lda #SHORT
        jsr CHROUT
        lda number
        jsr CHROUT
        lda number
        eor #$ff
        jsr CHROUT
        jsr start_check
-       ldy #0
        lda (pointer), y
        pha
        jsr CHROUT
        pla
        jsr add_to_check
        jsr advance
        bne -
        lda crc_mode
        beq +
        lda check + 1
        jsr CHROUT
+       lda check
        jmp CHROUT

; ---- Receiving

receive_file
        lda #'W'
        jsr open_file
        jsr select_line
.invite jsr count_try
        lda tries
        cmp #TRIES - CRC_TRIES
        lda #0
        rol
        sta crc_mode
        tax
        lda invitations, x
        jsr CHROUT
        jsr get_control
        bcs .invite
        bcc .dispatch
.refuse jsr count_try
        jsr skip_input
        lda #NAK
.answer jsr CHROUT
        jsr get_control
        bcs .refuse
.dispatch
        cmp #EOT
        beq .received
        jsr receive_block
        bcs .refuse
        ldx header
        cpx number
        beq .fresh
        inx                     ; the last one again, if our ACK was lost
        cpx number
        beq .accept
        +with_text cancel, order_text
.fresh  jsr write_block
        inc number
.accept jsr reset_tries
        lda #ACK
        bne .answer
.received
        jsr CLRCHN              ; say yes only once the file is safe
        lda #FILE
        jsr CLOSE
        jsr check_drive
        lda #ACK
        jmp CHROUT

; Receives the block that starts with A. Sets the carry if it is damaged.
receive_block
        tax
        +point_at limit, block + 128
        cpx #SHORT
        beq +
        +point_at limit, block + 1024
        cpx #LONG
        bne .damaged
+       jsr get
        bcs .damaged
        sta header
        jsr get
        bcs .damaged
        eor header
        cmp #$ff
        bne .damaged
        jsr start_check
-       jsr get
        bcs .damaged
        ldy #0
        sta (pointer), y
        jsr add_to_check
        jsr advance
        bne -
        lda crc_mode
        beq +
        jsr get
        bcs .damaged
        cmp check + 1
        bne .damaged
+       jsr get
        bcs .damaged
        cmp check
        bne .damaged
        clc
        rts
.damaged
        sec
        rts

; ---- Blocks

start_check
        lda #0
        sta check
        sta check + 1
rewind  +point_at pointer, block
        rts

; Moves to the next byte of the block. Sets Z at its end.
advance inc pointer
        bne +
        inc pointer + 1
+       lda pointer
        cmp limit
        bne +
        lda pointer + 1
        cmp limit + 1
+       rts

add_to_check
        ldx crc_mode
        bne +
        clc
        adc check
        sta check
        rts
+       eor check + 1           ; CRC-16 with the polynomial $1021
        ldx #8
-       asl check
        rol
        bcc +
        eor #$10
        tay
        lda check
        eor #$21
        sta check
        tya
+       dex
        bne -
        sta check + 1
        rts

; ---- The line

open_line
        lda #LINE
        ldx #2
        ldy #0
        jsr SETLFS
        lda #2
        ldx #<settings
        ldy #>settings
        jsr SETNAM
        jmp OPEN                ; sets the carry even when it succeeds

; Using the drive stops the original's receiver, and CHKIN starts it again.
select_line
        jsr CLRCHN
        ldx #LINE
        jsr CHKIN
        ldx #LINE
        jmp CHKOUT

; As get, where the other side may also cancel.
get_control
        jsr get
        bcs +
        cmp #CAN
        clc
        bne +
        +with_text give_up, cancelled_text
+       rts

; Returns a byte in A, or sets the carry after PATIENCE jiffies. CHRIN would
; skip zeros, so this takes GETIN and asks READST whether there was a byte.
get     lda #PATIENCE
get_within
        sta jiffies
        lda #0
        tax
        tay
        jsr SETTIM
-       jsr GETIN
        tay
        jsr READST
        tax
        and #RS_EMPTY
        bne +
        tya
        clc
        rts
+       txa
        and #RS_NO_DSR
        bne +
        jsr RDTIM
        cmp jiffies
        bcc -
        rts
+       +with_text give_up, hung_up_text

; Throws input away until the line falls quiet.
skip_input
        lda #SECOND / 4
        jsr get_within
        bcc skip_input
        rts

; ---- The drive

; Opens the file that was named, in the mode A.
open_file
        ldx name_length
        sta name + 1, x
        lda #','
        sta name, x
        lda #0
        jsr SETNAM
        lda #COMMAND
        jsr open_on_drive
        lda name_length
        clc
        adc #2
        ldx #<name
        ldy #>name
        jsr SETNAM
        lda #FILE
        jsr open_on_drive
        ; falls through

; Gives up, with the drive's message, unless its status is below 10.
check_drive
        jsr CLRCHN
        ldx #COMMAND
        jsr CHKIN
        bcs .no_drive
        ldx #0
-       jsr CHRIN
        sta block, x
        inx
        cmp #CR
        bne -
        lda #0
        sta block, x
        jsr select_line
        lda block
        cmp #'0'
        bne +
        rts
+       +with_text cancel, block

open_on_drive
        ldx #DRIVE
        tay
        jsr SETLFS
        jsr OPEN
        bcs .no_drive
        rts
.no_drive
        +with_text give_up, no_drive_text

; Fills a short block from the file. Sets the carry if nothing was left.
read_block
        lda at_end
        cmp #1
        bcs .read
        jsr CLRCHN
        ldx #FILE
        jsr CHKIN
        +point_at limit, block + 128
        jsr rewind
-       lda #PAD
        ldx at_end
        bne +
        jsr CHRIN
        pha
        jsr READST
        sta at_end
        pla
+       ldy #0
        sta (pointer), y
        jsr advance
        bne -
        clc
.read   rts

write_block
        jsr CLRCHN
        ldx #FILE
        jsr CHKOUT
        jsr rewind
-       ldy #0
        lda (pointer), y
        jsr CHROUT
        jsr advance
        bne -
        jmp check_drive

close_files
        jsr CLRCHN
        lda #FILE
        jsr CLOSE
        lda #COMMAND
        jsr CLOSE
-       lda ENABL               ; the original's CLOSE would cut output short
        lsr
        bcs -
        lda #LINE
        jmp CLOSE

; ---- The user

; Prints the text at A (low) and Y, and reads a line into `name`.
ask     jsr print
        ldx #0
-       stx name_length
        jsr CHRIN
        cmp #CR
        beq +
        ldx name_length
        sta name, x
        cpx #NAME_LIMIT
        beq -
        inx
        bne -
+       jmp CHROUT

print   sta pointer
        sty pointer + 1
print_text
        ldy #0
-       lda (pointer), y
        beq +
        jsr CHROUT
        iny
        bne -
+       rts

; These two print the text at A (low) and Y, and leave the program.
cancel  pha
        lda #CAN
        jsr CHROUT
        jsr CHROUT
        pla
give_up sta pointer
        sty pointer + 1
        jsr close_files
        jsr print_text
        lda #1
        sta EXIT_CODE
        ldx saved_stack
        txs
        rts

settings        !byte $08, $00  ; 1200 baud, 8 bits, no parity, three lines
invitations     !byte NAK, USE_CRC

direction_text  !pet "send or receive (s/r)? ", 0
name_text       !pet "file name? ", 0
done_text       !pet "done", CR, 0
usage_text      !pet "answer s or r", CR, 0
retry_text      !pet "too many tries", CR, 0
order_text      !pet "a block is missing", CR, 0
cancelled_text  !pet "cancelled by the other side", CR, 0
hung_up_text    !pet "the line is gone", CR, 0
no_drive_text   !pet "no drive 8", CR, 0

number          !byte 0         ; of the block to send or receive next
tries           !byte 0
at_end          !byte 0
crc_mode        !byte 0
header          !byte 0
check           !word 0
jiffies         !byte 0
saved_stack     !byte 0
name_length     !byte 0
name            !fill NAME_LIMIT + 2
block
