/* The second member of liboxprintf-static.a. A shared library that takes it exports none of NAMES,
   since a symbol is hidden if any object calls it so.

   A program must go on exporting them, or its libraries would keep the C library's printf. But a
   package gives programs and libraries the same link line. So the first member refers to `_start`. A
   program has that symbol from its start-up file, and only a shared library takes it from here. */

__attribute__((weak, visibility("hidden"))) void _start(void) { __builtin_trap(); }

__asm__(".irp name, " NAMES "\n.globl \\name\n.hidden \\name\n.endr");
