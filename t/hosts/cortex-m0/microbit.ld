/* The nRF51822 of the BBC micro:bit, in its variant with 32 KiB of RAM. */
MEMORY {
    flash (rx) : ORIGIN = 0x00000000, LENGTH = 256K
    ram (rw)   : ORIGIN = 0x20000000, LENGTH = 32K
}

SECTIONS {
    .text : {
        LONG(ORIGIN(ram) + LENGTH(ram)) /* the stack starts here */
        KEEP(*(.vectors))
        *(.text* .rodata*)
    } >flash
    .data : { *(.data*) } >ram
    .bss (NOLOAD) : {
        bss_start = .;
        *(.bss* COMMON)
        bss_end = .;
    } >ram
    /DISCARD/ : { *(.ARM.exidx*) }
}

ASSERT(SIZEOF(.data) == 0, "nothing here copies initialised data to RAM")
ASSERT(ORIGIN(ram) + LENGTH(ram) - bss_end >= 2K, "too little stack")
