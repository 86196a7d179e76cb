/* Runs `main` on an emulated Cortex-M, and ends the emulator with its status. */
#include <stdint.h>

extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);
/* From newlib's semihosting library, where that is linked. */
void initialise_monitor_handles(void) __attribute__((weak));
void reset(void);

static void leave(int status) {
    enum { SYS_EXIT_EXTENDED = 0x20, APPLICATION_EXIT = 0x20026 };
    const int block[2] = {APPLICATION_EXIT, status};
    register int operation __asm__("r0") = SYS_EXIT_EXTENDED;
    register const int *argument __asm__("r1") = block;
    for (;;) __asm__ volatile("bkpt 0xab" : : "r"(operation), "r"(argument) : "memory");
}

static void fault(void) {
    leave(255);
}

/* The FPU stays off, so that any use of it is a fault. */
void reset(void) {
    const uint32_t *image = data_image;
    /* Volatile, so that the loop does not become a call that would hide memcpy's flash. */
    for (volatile uint32_t *word = data_start; (uintptr_t)word < (uintptr_t)bss_end; word++) {
        *word = (uintptr_t)word < (uintptr_t)data_end ? *image++ : 0;
    }
    if (initialise_monitor_handles) initialise_monitor_handles();
    leave(main());
}

__attribute__((used, section(".vectors"))) static const uintptr_t vectors[] = {
    (uintptr_t)stack_top, (uintptr_t)reset, (uintptr_t)fault, (uintptr_t)fault};
