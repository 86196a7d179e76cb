/* Starts a program that has no C library under qemu-riscv32, and exits with what it returns. */
#if defined(__riscv)
__asm__(".globl _start\n"
        "_start: call main\n"
        "li a7, 93\n" /* Linux's exit */
        "ecall");
#endif
