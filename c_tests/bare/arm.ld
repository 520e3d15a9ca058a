/* QEMU's 32-bit Arm boards. It gives no heap. */
ENTRY(reset)
flash_start = DEFINED(board_flash) ? board_flash : 0;
ram_start = DEFINED(board_ram) ? board_ram : 0x20000000;
stack_top = ram_start + 2M;
SECTIONS {
    .text flash_start : { KEEP(*(.vectors)) *(.text .text.*) *(.rodata .rodata.*) }
    . = ram_start;
    .data : { *(.data .data.* .got) }
    /* The only thread uses these in place. */
    .tdata : ALIGN(8) { thread_start = .; *(.tdata .tdata.*) }
    .tbss : { *(.tbss .tbss.*) }
    . += SIZEOF(.tbss);
    .bss : { *(.bss .bss.*) }
    /* Nothing unwinds on a microcontroller. */
    /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) }
    __exidx_start = 0;
    __exidx_end = 0;
}
