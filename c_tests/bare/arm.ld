/* QEMU's mps2-an385 board. */
MEMORY {
    flash : ORIGIN = 0, LENGTH = 4M
    ram : ORIGIN = 0x20000000, LENGTH = 4M
}
ENTRY(reset)
stack_top = ORIGIN(ram) + LENGTH(ram);
SECTIONS {
    .text : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) } > flash
    .data : { *(.data .data.*) } > ram
    .bss : { *(.bss .bss.*) } > ram
    /* Nothing unwinds on a microcontroller. */
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
}
