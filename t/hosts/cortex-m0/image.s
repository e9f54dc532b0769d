/* The disk, in flash. */
        .section .rodata.disk
        .global disk_image, disk_image_size
disk_image:
        .incbin "files.d64"
1:      .balign 4
disk_image_size:
        .word 1b - disk_image
